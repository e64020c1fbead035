/** Other homes for originals, and how the files are. These are facts: no undo takes a copy back. */
export const stores = `
CREATE TABLE store (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  folded TEXT NOT NULL UNIQUE,
  address TEXT NOT NULL,
  -- It is written in the store too, so that an empty mount point or another drive never passes for it.
  mark TEXT NOT NULL UNIQUE,
  backed_up TEXT,
  catalogue_sent TEXT
) STRICT;

CREATE TABLE stored (
  file INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
  store INTEGER NOT NULL REFERENCES store ON DELETE CASCADE,
  path TEXT NOT NULL,
  path_key TEXT NOT NULL,
  -- Whole once it has been read back. Bad if it later came back wrong, or not at all.
  state TEXT NOT NULL CHECK (state IN ('sending', 'whole', 'bad')),
  PRIMARY KEY (file, store)
) STRICT, WITHOUT ROWID;
CREATE UNIQUE INDEX stored_by_path ON stored (store, path_key);

-- What is still to be sent or fetched. A fetch has store 0.
CREATE TABLE transfer (
  action TEXT NOT NULL CHECK (action IN ('send', 'offload', 'fetch')),
  store INTEGER NOT NULL,
  file INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
  problem TEXT,
  -- Trying again by itself would not help.
  failed INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (action, store, file)
) STRICT, WITHOUT ROWID;
CREATE INDEX transfer_by_file ON transfer (file);

-- What the last look at a file's content found.
CREATE TABLE checked (
  file INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
  at TEXT NOT NULL,
  state TEXT NOT NULL CHECK (state IN ('intact', 'missing', 'damaged', 'unavailable')),
  reason TEXT,
  -- The hash of what lies in a damaged file's place.
  found TEXT
) STRICT;
CREATE INDEX checked_with_problem ON checked (state) WHERE state <> 'intact';
`;
