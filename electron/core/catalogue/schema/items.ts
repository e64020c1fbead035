/** Items, their files’ roles, clips and the library’s settings. */
export const items = `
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
CREATE INDEX item_by_kind ON item (kind) WHERE kind <> 'photo';
CREATE INDEX item_by_position ON item (trashed, lat, lon) WHERE lat IS NOT NULL;

CREATE TABLE item_file (
  file INTEGER PRIMARY KEY REFERENCES file,
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  role TEXT NOT NULL CHECK (role IN ('original', 'companion', 'version')),
  position INTEGER NOT NULL,
  -- Null for a file left in place. The key is the path folded for case and Unicode.
  wanted_path TEXT,
  wanted_key TEXT UNIQUE,
  -- The number that sets it apart from others of the same name; 1 is not written.
  wanted_number INTEGER,
  -- How many seconds later than on the tape's first file everything comes on this one.
  shift REAL NOT NULL DEFAULT 0,
  -- A tape of many files and a DVD have a folder where another item has a file. This is the file's path within it.
  within TEXT,
  -- On a tape of many files: the original that it goes with when they are parted.
  part INTEGER,
  -- There too, as JSON: the title and date of the video that this original was.
  was TEXT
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
  with_tape INTEGER NOT NULL DEFAULT 0,
  -- It was a video until that was joined with others, and is one again when they are parted.
  was_video INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX clip_by_tape ON clip (tape, start);

CREATE TABLE poster (item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE, at REAL NOT NULL) STRICT;

-- A video has a row once it has been adjusted or split.
CREATE TABLE tape (
  item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE,
  adjustments TEXT,
  adjustments_key TEXT NOT NULL DEFAULT '',
  -- Whether its date stamps put the day or the month first, where the user has said.
  date_order TEXT CHECK (date_order IN ('day-first', 'month-first')),
  detail REAL NOT NULL DEFAULT 0.5
) STRICT;

CREATE TABLE setting (key TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT, WITHOUT ROWID;
`;
