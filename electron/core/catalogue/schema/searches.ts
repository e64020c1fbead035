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

CREATE VIRTUAL TABLE item_words USING fts5 (text, content='', contentless_delete=1, prefix='1 2 3');
CREATE VIRTUAL TABLE term_words USING fts5 (text, content='', contentless_delete=1);
`;
