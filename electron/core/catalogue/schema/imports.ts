/** Files that await review. */
export const imports = `
CREATE TABLE import (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- 1 for the window's review, which outlives a restart.
  reviewed INTEGER NOT NULL,
  -- The window shows the library in its place, until the user asks for it.
  aside INTEGER NOT NULL DEFAULT 0,
  mode TEXT NOT NULL DEFAULT 'copy',
  keep_folders INTEGER NOT NULL DEFAULT 0,
  for_all TEXT NOT NULL DEFAULT '{}',
  -- The kind of export that it must be.
  from_export TEXT,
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
  state TEXT NOT NULL CHECK (state IN ('held', 'waiting', 'looked', 'read', 'failed', 'skipped', 'added', 'duplicate')),
  keep INTEGER NOT NULL DEFAULT 1,
  public_by_tag INTEGER NOT NULL DEFAULT 0,
  offers_date INTEGER NOT NULL DEFAULT 0,
  staged INTEGER NOT NULL DEFAULT 0,
  -- The plan for an export set its state.
  planned INTEGER NOT NULL DEFAULT 0,
  -- Its own id, once another file has taken its path. Its staged copy is then all there is.
  replaced INTEGER NOT NULL DEFAULT 0,
  bytes INTEGER NOT NULL,
  sha256 TEXT,
  item INTEGER,
  -- The first of the rows that are to be one tape with it.
  tape INTEGER,
  path TEXT NOT NULL,
  reason TEXT,
  source_folders TEXT NOT NULL,
  companions TEXT NOT NULL,
  edits TEXT NOT NULL,
  -- Where it and its companions lie in a zip. Null for a file on the disk.
  entries TEXT,
  look TEXT,
  -- What the rows that it could be stacked with share; the row on top of its stack, and what it is in that.
  family TEXT,
  stack_top INTEGER,
  stack_role TEXT
) STRICT;
CREATE UNIQUE INDEX import_row_by_path ON import_row (import, path, replaced);
CREATE INDEX import_row_by_state ON import_row (import, state);
CREATE INDEX import_row_by_family ON import_row (family, import);
CREATE INDEX import_row_by_tape ON import_row (tape) WHERE tape IS NOT NULL;
CREATE INDEX import_row_by_content ON import_row (sha256, import);

CREATE TABLE import_metadata (
  row INTEGER PRIMARY KEY REFERENCES import_row ON DELETE CASCADE,
  json TEXT NOT NULL
) STRICT;

-- What an export says of a row's file, and of itself.
CREATE TABLE import_record (
  row INTEGER PRIMARY KEY REFERENCES import_row ON DELETE CASCADE,
  kind TEXT NOT NULL,
  source TEXT NOT NULL,
  key TEXT NOT NULL,
  recorded INTEGER NOT NULL,
  audience TEXT,
  json TEXT NOT NULL
) STRICT;
CREATE TABLE import_export (
  import INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  summary TEXT NOT NULL,
  plan TEXT NOT NULL
) STRICT;

-- What exports have given, as digests. A row outlives its item or album, so that neither comes back.
CREATE TABLE moved_in (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source TEXT NOT NULL,
  what TEXT NOT NULL,
  key TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  of_item INTEGER REFERENCES item ON DELETE SET NULL,
  of_album INTEGER REFERENCES album ON DELETE SET NULL,
  given TEXT NOT NULL,
  UNIQUE (source, what, key, sha256)
) STRICT;
CREATE INDEX moved_in_by_item ON moved_in (of_item);
CREATE INDEX moved_in_by_album ON moved_in (of_album);
CREATE INDEX moved_in_by_content ON moved_in (sha256);

-- Sources of a confirmed move, until they have been checked against the library's copy and removed.
CREATE TABLE moved_source (
  path TEXT PRIMARY KEY,
  file INTEGER NOT NULL REFERENCES file ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
CREATE INDEX moved_source_by_file ON moved_source (file);
`;
