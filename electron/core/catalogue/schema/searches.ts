/** Saved queries, and the indexes of words, which are derived. */
export const searches = `
-- One with a name is a saved search; one with an album makes that album smart.
CREATE TABLE search (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT,
  folded TEXT UNIQUE,
  album INTEGER UNIQUE REFERENCES album ON DELETE CASCADE,
  query TEXT NOT NULL,
  CHECK ((name IS NULL) <> (album IS NULL))
) STRICT;

-- What a saved query's nth filter names, so that it can follow a new name.
CREATE TABLE mention (
  search INTEGER NOT NULL REFERENCES search ON DELETE CASCADE,
  position INTEGER NOT NULL,
  term INTEGER REFERENCES term ON DELETE CASCADE,
  album INTEGER REFERENCES album ON DELETE CASCADE,
  guest INTEGER REFERENCES guest ON DELETE CASCADE,
  PRIMARY KEY (search, position)
) STRICT, WITHOUT ROWID;

CREATE VIRTUAL TABLE item_words USING fts5 (text, content='', contentless_delete=1, prefix='1 2 3');
CREATE VIRTUAL TABLE term_words USING fts5 (text, content='', contentless_delete=1);
`;
