/** Comments on items and albums. */
export const comments = `
CREATE TABLE comment (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item INTEGER REFERENCES item ON DELETE CASCADE,
  album INTEGER REFERENCES album ON DELETE CASCADE,
  parent INTEGER REFERENCES comment,
  -- With neither a guest nor a name, the owner wrote it. The name stays when its guest is removed.
  guest INTEGER REFERENCES guest ON DELETE SET NULL,
  name TEXT,
  date TEXT NOT NULL,
  text TEXT NOT NULL,
  -- Seconds on the tape's timeline, so that trimming a clip does not shift it.
  at REAL,
  exported INTEGER NOT NULL DEFAULT 0,
  CHECK ((item IS NULL) <> (album IS NULL))
) STRICT;
CREATE INDEX comment_by_item ON comment (item);
CREATE INDEX comment_by_album ON comment (album);
CREATE INDEX comment_by_parent ON comment (parent);
CREATE INDEX comment_by_guest ON comment (guest);
`;
