/** Albums, with their items and terms. */
export const albums = `
CREATE TABLE album (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  folded TEXT NOT NULL UNIQUE,
  audience TEXT NOT NULL CHECK (audience IN ('private', 'guests', 'public')),
  date TEXT,
  -- Null lets its first item stand in.
  cover INTEGER REFERENCES item ON DELETE SET NULL,
  ordered TEXT NOT NULL DEFAULT 'by-hand' CHECK (ordered IN ('by-hand', 'by-date')),
  -- Markdown.
  story TEXT
) STRICT;
CREATE INDEX album_by_cover ON album (cover);

CREATE TABLE album_item (
  album INTEGER NOT NULL REFERENCES album ON DELETE CASCADE,
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  position INTEGER NOT NULL,
  PRIMARY KEY (album, item)
) STRICT, WITHOUT ROWID;
CREATE INDEX album_item_by_item ON album_item (item);
CREATE INDEX album_item_in_order ON album_item (album, position);

CREATE TABLE album_term (
  term INTEGER NOT NULL REFERENCES term ON DELETE CASCADE,
  album INTEGER NOT NULL REFERENCES album ON DELETE CASCADE,
  PRIMARY KEY (term, album)
) STRICT, WITHOUT ROWID;
CREATE INDEX album_term_by_album ON album_term (album);
`;
