export const watch = `
CREATE TABLE watched_folder (
  computer TEXT PRIMARY KEY,
  path TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- What a watched folder has offered. It outlives its file, since a drive that is unplugged looks like an empty one.
CREATE TABLE arrival (
  path TEXT PRIMARY KEY,
  bytes INTEGER NOT NULL,
  -- Its size and time, and those of its sidecars.
  stamp TEXT NOT NULL,
  beside TEXT NOT NULL,
  sha256 TEXT,
  row INTEGER REFERENCES import_row ON DELETE SET NULL,
  -- Why it may not be whole.
  caution TEXT,
  -- The user has not decided on it, so it is offered again once it has no row, with what was typed for it.
  again INTEGER NOT NULL,
  edits TEXT
) STRICT, WITHOUT ROWID;
CREATE INDEX arrival_by_row ON arrival (row) WHERE row IS NOT NULL;
CREATE INDEX arrival_by_size ON arrival (bytes);

CREATE TRIGGER arrival_keeps_content BEFORE DELETE ON import_row BEGIN
  UPDATE arrival SET sha256 = old.sha256 WHERE row = old.id;
END;
`;
