/** What the user decides. Every change to these tables is logged, and can be undone. */
const edits = `
CREATE TABLE item (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL CHECK (kind IN ('photo', 'video', 'clip')),
  title TEXT NOT NULL,
  description TEXT,
  date TEXT,
  date_offset TEXT,
  date_source TEXT,
  earliest INTEGER,
  latest INTEGER,
  rating INTEGER CHECK (rating IN (-1, 1, 2, 3, 4, 5)),
  audience TEXT NOT NULL DEFAULT 'private' CHECK (audience IN ('private', 'guests', 'public')),
  lat REAL,
  lon REAL,
  added TEXT NOT NULL,
  trashed INTEGER NOT NULL,
  -- Set while its import is undone: the terms that it came with, which it gets back if it leaves the trash.
  parked_terms TEXT,
  CHECK ((date IS NULL) = (earliest IS NULL))
) STRICT;
CREATE INDEX item_by_date ON item (trashed, earliest IS NULL, earliest, latest DESC, date);

CREATE TABLE item_file (
  file INTEGER PRIMARY KEY REFERENCES file,
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  role TEXT NOT NULL CHECK (role IN ('original', 'companion', 'version')),
  position INTEGER NOT NULL,
  -- Null for a file left in place. The key is the path folded for case and Unicode.
  wanted_path TEXT,
  wanted_key TEXT UNIQUE,
  -- The number that sets it apart from others of the same name; 1 is not written.
  wanted_number INTEGER
) STRICT;
CREATE UNIQUE INDEX item_file_by_item ON item_file (item, role, position);

CREATE TABLE clip (
  item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE,
  tape INTEGER NOT NULL REFERENCES item,
  start REAL NOT NULL CHECK (start >= 0),
  "end" REAL NOT NULL CHECK ("end" > start),
  -- The user cut at its start.
  pinned INTEGER NOT NULL DEFAULT 0,
  -- What Homereel made of it, by which to tell whether the user has changed it since.
  given_title TEXT NOT NULL,
  as_found TEXT,
  -- It is in the trash only because its tape is.
  with_tape INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX clip_by_tape ON clip (tape, start);

CREATE TABLE poster (item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE, at REAL NOT NULL) STRICT;

-- A video has a row once it has been adjusted or split.
CREATE TABLE tape (
  item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE,
  adjustments TEXT,
  adjustments_key TEXT NOT NULL DEFAULT '',
  detail REAL NOT NULL DEFAULT 0.5
) STRICT;

CREATE TABLE taxonomy (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  key TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL
) STRICT;
INSERT INTO taxonomy (key, name)
VALUES ('folder', 'Folders'), ('tag', 'Tags'), ('subset', 'Subsets'), ('person', 'People'), ('place', 'Places');

CREATE TABLE term (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  taxonomy INTEGER NOT NULL REFERENCES taxonomy,
  parent INTEGER REFERENCES term,
  name TEXT NOT NULL,
  folded TEXT NOT NULL,
  -- Null until its siblings are ordered by hand.
  position INTEGER
) STRICT;
CREATE UNIQUE INDEX term_by_name ON term (taxonomy, ifnull(parent, 0), folded);
CREATE INDEX term_by_parent ON term (parent);

CREATE TABLE item_term (
  term INTEGER NOT NULL REFERENCES term ON DELETE CASCADE,
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  -- Folders count from 1, and the lowest is the home. Other terms have 0.
  position INTEGER NOT NULL,
  PRIMARY KEY (term, item)
) STRICT, WITHOUT ROWID;
CREATE INDEX item_term_by_item ON item_term (item, position);

CREATE TABLE item_field (
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  key TEXT NOT NULL,
  json TEXT NOT NULL,
  PRIMARY KEY (item, key)
) STRICT, WITHOUT ROWID;

CREATE TABLE album (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  folded TEXT NOT NULL UNIQUE,
  audience TEXT NOT NULL CHECK (audience IN ('private', 'guests', 'public'))
) STRICT;

CREATE TABLE album_item (
  album INTEGER NOT NULL REFERENCES album ON DELETE CASCADE,
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  position INTEGER NOT NULL,
  PRIMARY KEY (album, item)
) STRICT, WITHOUT ROWID;
CREATE INDEX album_item_by_item ON album_item (item);
CREATE INDEX album_item_in_order ON album_item (album, position);

CREATE TABLE setting (key TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT, WITHOUT ROWID;
`;

const history = `
CREATE TABLE step (
  id INTEGER PRIMARY KEY,
  at TEXT NOT NULL,
  label TEXT NOT NULL,
  -- Abandoned: undone, then passed by a new step. Sealed: done, and can no longer be undone.
  state TEXT NOT NULL CHECK (state IN ('done', 'undone', 'abandoned', 'sealed'))
) STRICT;
CREATE INDEX step_by_state ON step (state);

-- A row before and after, as JSON. An update holds the key and the columns that changed.
CREATE TABLE change (
  id INTEGER PRIMARY KEY,
  step INTEGER NOT NULL,
  table_name TEXT NOT NULL,
  old TEXT,
  new TEXT
) STRICT;
CREATE INDEX change_by_step ON change (step);
`;

/** What is so, whatever the user decides. */
const facts = `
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

CREATE VIRTUAL TABLE item_words USING fts5 (text, content='', contentless_delete=1, prefix='1 2 3');
CREATE VIRTUAL TABLE term_words USING fts5 (text, content='', contentless_delete=1);
`;

const imports = `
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
  UNIQUE (import, path)
) STRICT;
CREATE INDEX import_row_by_state ON import_row (import, state);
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

export const firstSchema = edits + history + facts + imports;
