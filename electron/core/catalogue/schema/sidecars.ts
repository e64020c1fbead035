/** The sidecars that Homereel writes, and what they have yet to hear of. These are facts. */
export const sidecars = `
CREATE TABLE sidecar (
  file INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
  -- Of the record in it.
  digest TEXT NOT NULL,
  -- The hash that it had then. With any other, it holds someone else's work.
  written TEXT NOT NULL
) STRICT;

-- What has changed since. An item's row is 'taken' while its sidecar is being made; a further change clears that.
CREATE TABLE sidecar_due (
  object TEXT NOT NULL,
  id INTEGER NOT NULL,
  taken INTEGER NOT NULL DEFAULT 0,
  problem TEXT,
  PRIMARY KEY (object, id)
) STRICT, WITHOUT ROWID;

-- What is shared less widely than the sidecars say, and whether the library's file says so yet.
CREATE TABLE sidecar_withheld (
  object TEXT NOT NULL,
  id INTEGER NOT NULL,
  noted INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (object, id)
) STRICT, WITHOUT ROWID;

-- The journal: each path holds either what it held before, or this.
CREATE TABLE sidecar_write (
  original INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
  path TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  bytes INTEGER NOT NULL,
  digest TEXT NOT NULL
) STRICT;
`;
