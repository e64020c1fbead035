/** Files that await review. */
export const imports = `
CREATE TABLE import (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- 1 for the window's review, which outlives a restart.
  reviewed INTEGER NOT NULL,
  mode TEXT NOT NULL DEFAULT 'copy',
  keep_folders INTEGER NOT NULL DEFAULT 0,
  for_all TEXT NOT NULL DEFAULT '{}',
  adding INTEGER NOT NULL DEFAULT 0,
  step INTEGER
) STRICT;

-- What was dropped and has not been searched yet.
CREATE TABLE import_source (
  id INTEGER PRIMARY KEY,
  import INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  path TEXT NOT NULL,
  folder TEXT
) STRICT;

CREATE TABLE import_row (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  import INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  state TEXT NOT NULL CHECK (state IN ('waiting', 'looked', 'read', 'failed', 'skipped', 'added', 'duplicate')),
  keep INTEGER NOT NULL DEFAULT 1,
  public_by_tag INTEGER NOT NULL DEFAULT 0,
  offers_date INTEGER NOT NULL DEFAULT 0,
  staged INTEGER NOT NULL DEFAULT 0,
  bytes INTEGER NOT NULL,
  sha256 TEXT,
  item INTEGER,
  path TEXT NOT NULL,
  reason TEXT,
  source_folders TEXT NOT NULL,
  companions TEXT NOT NULL,
  edits TEXT NOT NULL,
  look TEXT,
  -- What the rows that it could be stacked with share; the row on top of its stack, and what it is in that.
  family TEXT,
  stack_top INTEGER,
  stack_role TEXT,
  UNIQUE (import, path)
) STRICT;
CREATE INDEX import_row_by_state ON import_row (import, state);
CREATE INDEX import_row_by_family ON import_row (family, import);
CREATE INDEX import_row_by_content ON import_row (sha256, import);

CREATE TABLE import_metadata (
  row INTEGER PRIMARY KEY REFERENCES import_row ON DELETE CASCADE,
  json TEXT NOT NULL
) STRICT;

-- Sources of a confirmed move, until they have been checked against the library's copy and removed.
CREATE TABLE moved_source (
  path TEXT PRIMARY KEY,
  file INTEGER NOT NULL REFERENCES file ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
CREATE INDEX moved_source_by_file ON moved_source (file);
`;
