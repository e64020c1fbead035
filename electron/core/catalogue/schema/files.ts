/** What is so, whatever the user decides. */
export const files = `
CREATE TABLE file (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  sha256 TEXT NOT NULL,
  bytes INTEGER NOT NULL,
  name TEXT NOT NULL,
  extension TEXT NOT NULL,
  -- The MIME type and the rest are null for a companion.
  type TEXT,
  width INTEGER,
  height INTEGER,
  duration REAL,
  native INTEGER,
  make TEXT,
  model TEXT,
  warning TEXT
) STRICT;
-- Two photos may each have a sidecar with the same content, and each must lie beside its own.
CREATE UNIQUE INDEX file_by_content ON file (sha256) WHERE type IS NOT NULL;

CREATE INDEX file_by_length ON file (duration) WHERE duration IS NOT NULL;

CREATE TABLE copy (
  file INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
  -- 'library', with a relative path, or 'outside', with an absolute one.
  place TEXT NOT NULL,
  path TEXT NOT NULL,
  PRIMARY KEY (file, place)
) STRICT, WITHOUT ROWID;
CREATE INDEX copy_by_path ON copy (path);
CREATE UNIQUE INDEX copy_in_library ON copy (path) WHERE place = 'library';

CREATE TABLE old_path (
  path TEXT PRIMARY KEY,
  file INTEGER NOT NULL REFERENCES file ON DELETE CASCADE
) STRICT, WITHOUT ROWID;
CREATE INDEX old_path_by_file ON old_path (file);

CREATE TABLE label (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE) STRICT;
CREATE TABLE file_value (
  file INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
  label INTEGER NOT NULL REFERENCES label,
  -- 0 for a single value; a list counts from 1.
  position INTEGER NOT NULL,
  value ANY NOT NULL,
  PRIMARY KEY (file, label, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX file_value_by_label ON file_value (label, value);

-- What has been worked out about a video, and what is waiting to be.
CREATE TABLE tape_work (
  file INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
  -- Its place in the queue for finding scenes.
  queued INTEGER,
  failure TEXT,
  surveyed INTEGER NOT NULL DEFAULT 0,
  -- The adjustments with which it is ready to play from a file.
  prepared_key TEXT,
  findings TEXT
) STRICT;

-- The mover's queue and journal. While 'going_to' is set, the file is either there or at its copy's path.
CREATE TABLE move (
  file INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
  going_to TEXT,
  problem TEXT
) STRICT;
CREATE TRIGGER queue_move AFTER UPDATE OF wanted_path ON item_file BEGIN
  INSERT INTO move (file) VALUES (new.file) ON CONFLICT DO NOTHING;
END;

-- Files of an emptied trash that are still on the disk.
CREATE TABLE removal (path TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
`;
