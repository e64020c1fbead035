const bytesOf = (copy: string) =>
  `(SELECT ifnull(sum(bytes), 0) FROM file WHERE id = ${copy}.file AND ${copy}.place = 'library')`;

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
  warning TEXT,
  -- The original that a companion came with.
  beside INTEGER,
  -- When it was last opened or fetched.
  used TEXT
) STRICT;
-- Two photos may each have a sidecar with the same content, and each must lie beside its own.
CREATE UNIQUE INDEX file_by_content ON file (sha256) WHERE type IS NOT NULL;
CREATE INDEX file_by_original ON file (beside) WHERE beside IS NOT NULL;
CREATE INDEX file_by_length ON file (duration) WHERE duration IS NOT NULL;

-- Where a file is on this computer. Its copies in stores are in 'stored'.
CREATE TABLE copy (
  file INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
  -- The path is absolute for a file left in place, and the last that it had for one that is offloaded.
  place TEXT NOT NULL CHECK (place IN ('library', 'outside', 'offloaded')),
  path TEXT NOT NULL,
  -- Where the drive of a file left in place is mounted.
  volume TEXT,
  -- The bytes of what stands in for one that is offloaded.
  stand_in INTEGER
) STRICT;
CREATE INDEX copy_by_path ON copy (path);
CREATE UNIQUE INDEX copy_in_library ON copy (path) WHERE place = 'library';

-- The bytes of the files in the library. The window shows them after every edit, and a sum would read every file's row.
CREATE TABLE held (bytes INTEGER NOT NULL) STRICT;
INSERT INTO held VALUES (0);
CREATE TRIGGER hold_copy AFTER INSERT ON copy BEGIN UPDATE held SET bytes = bytes + ${bytesOf('new')}; END;
CREATE TRIGGER hold_place AFTER UPDATE OF place ON copy BEGIN
  UPDATE held SET bytes = bytes + ${bytesOf('new')} - ${bytesOf('old')};
END;
CREATE TRIGGER drop_copy AFTER DELETE ON copy BEGIN UPDATE held SET bytes = bytes - ${bytesOf('old')}; END;
-- Ahead of the cascade, by which time the file's size is gone.
CREATE TRIGGER drop_file BEFORE DELETE ON file BEGIN DELETE FROM copy WHERE file = old.id; END;
CREATE TRIGGER hold_size AFTER UPDATE OF bytes ON file
WHEN EXISTS (SELECT 1 FROM copy WHERE file = new.id AND place = 'library') BEGIN
  UPDATE held SET bytes = bytes + new.bytes - old.bytes;
END;

-- What has happened to each file. It is also how an old path finds its item.
CREATE TABLE activity (
  id INTEGER PRIMARY KEY,
  at INTEGER NOT NULL,
  file INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
  what TEXT NOT NULL,
  source TEXT,
  target TEXT,
  why TEXT NOT NULL
) STRICT;
CREATE INDEX activity_by_file ON activity (file);
CREATE INDEX activity_by_source ON activity (source) WHERE source IS NOT NULL;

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
  -- Whether a dead or humming side has been listened for, and how loud it is all along (see shared/loudness.ts).
  sides_checked INTEGER NOT NULL DEFAULT 0,
  loudness TEXT,
  findings TEXT
) STRICT;

-- The mover's queue and journal. While 'going_to' is set, the file is either there or at its copy's path.
CREATE TABLE move (
  file INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
  going_to TEXT,
  problem TEXT,
  -- The step that asked for it.
  why TEXT
) STRICT;
CREATE TRIGGER queue_move AFTER UPDATE OF wanted_path ON item_file BEGIN
  INSERT INTO move (file) VALUES (new.file) ON CONFLICT DO UPDATE SET why = NULL;
END;

-- Files of an emptied trash, and offloaded ones, that are still on the disk. One that no longer has this size and time stays.
CREATE TABLE removal (path TEXT PRIMARY KEY, bytes INTEGER, modified REAL) STRICT, WITHOUT ROWID;

-- Single facts, as JSON.
CREATE TABLE fact (name TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT, WITHOUT ROWID;
`;
