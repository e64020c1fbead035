/** Where a site is published, and its keys. These are facts: no undo brings back a key. */
export const publishing = `
-- No foreign key, so that a removal which is undone before the next publish keeps the link.
CREATE TABLE link (guest INTEGER PRIMARY KEY, key TEXT NOT NULL) STRICT;

-- An item's key, or the address of an unlisted album, with a JSON list of the links that have had it.
CREATE TABLE secret (
  object TEXT NOT NULL CHECK (object IN ('item', 'album')),
  id INTEGER NOT NULL,
  key TEXT NOT NULL,
  holders TEXT NOT NULL,
  PRIMARY KEY (object, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE unlisted (album INTEGER PRIMARY KEY REFERENCES album ON DELETE CASCADE) STRICT;
`;
