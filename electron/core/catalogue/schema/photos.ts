/** How photos are shown, and where prints lie on their scans. */
export const photos = `
-- Edits belong to the file that they were made on, so another version is never turned or cropped by them.
CREATE TABLE photo_edit (
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  -- 0 for a print on its scan, whichever version of that it is.
  file INTEGER NOT NULL,
  -- JSON. A photo with no edits has no row.
  edits TEXT NOT NULL,
  PRIMARY KEY (item, file)
) STRICT, WITHOUT ROWID;

CREATE TABLE print (
  item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE,
  scan INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  -- JSON: four of [x, y], as shares of the scan, clockwise from the top left.
  corners TEXT NOT NULL,
  -- 0 while it has a file of its own.
  on_scan INTEGER NOT NULL DEFAULT 1,
  -- It is in the trash only because its scan is.
  with_scan INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX print_by_scan ON print (scan);
`;
