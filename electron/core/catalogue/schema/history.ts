/** The steps, and the rows that each one changed. */
export const history = `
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
  new TEXT,
  -- Whose history it is part of.
  item INTEGER,
  album INTEGER,
  term INTEGER,
  -- In place of 'item', as JSON: the many items that each gained or lost this same row.
  items TEXT
) STRICT;
CREATE INDEX change_by_step ON change (step);
CREATE INDEX change_by_item ON change (item, step) WHERE item IS NOT NULL;
CREATE INDEX change_of_many ON change (step) WHERE items IS NOT NULL;
CREATE INDEX change_by_album ON change (album, step) WHERE album IS NOT NULL;
CREATE INDEX change_by_term ON change (term, step) WHERE term IS NOT NULL;

-- The items that the last few edits touched, as JSON, or null for too many to list. Readers catch up by it.
CREATE TABLE touched (id INTEGER PRIMARY KEY, table_name TEXT NOT NULL, items TEXT) STRICT;
`;
