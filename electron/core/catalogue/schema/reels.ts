/**
 * A reel is a video that is not one file: several played in a row, or a title of a DVD. It has a row in 'file' with
 * no copy and no role, whose hash is of what it is made of. So all that is worked out about a video works for it too.
 */
export const reels = `
CREATE TABLE reel (
  file INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
  -- For a DVD's title: its bytes within its parts, and its chapters, as JSON.
  title TEXT
) STRICT;

CREATE TABLE reel_part (
  reel INTEGER NOT NULL REFERENCES reel ON DELETE CASCADE,
  position INTEGER NOT NULL,
  file INTEGER NOT NULL REFERENCES file,
  PRIMARY KEY (reel, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX reel_part_by_file ON reel_part (file);

-- The titles of one DVD share its files, which belong to one of them.
CREATE TABLE item_reel (
  item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE,
  reel INTEGER NOT NULL REFERENCES reel
) STRICT;
CREATE INDEX item_reel_by_reel ON item_reel (reel);

-- What each item shows: its reel, or else its original.
CREATE VIEW item_source (item, file) AS SELECT item, reel FROM item_reel
  UNION ALL SELECT item, file FROM item_file WHERE role = 'original' AND item NOT IN (SELECT item FROM item_reel);
`;
