/** What has been handed out, and tidied for that. These are facts: undo recalls no export. */
export const sharing = `
-- What each viewer has been given so far, by which to tell what is new. The public is guest 0.
CREATE TABLE handed (
  guest INTEGER NOT NULL,
  object TEXT NOT NULL CHECK (object IN ('item', 'album')),
  id INTEGER NOT NULL,
  at TEXT NOT NULL,
  PRIMARY KEY (guest, object, id)
) STRICT, WITHOUT ROWID;

-- What tidying stories did, as JSON.
CREATE TABLE tidied (id INTEGER PRIMARY KEY, album INTEGER NOT NULL, at TEXT NOT NULL, finding TEXT NOT NULL) STRICT;
`;
