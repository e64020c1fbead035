/** A value can belong to a row of any of these tables, which no foreign key can say. */
const owners = ['item', 'album', 'term', 'comment', 'guest'];

// Before, so that the log holds the values ahead of their owner, as it does for a cascade.
const deletingValues = (owner: string) => `
CREATE TRIGGER delete_${owner}_values BEFORE DELETE ON ${owner} BEGIN
  DELETE FROM meta WHERE object = '${owner}' AND owner = old.id;
END;`;

/** Definitions of fields, and values, which need none. */
export const fields = `
CREATE TABLE field (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  object TEXT NOT NULL CHECK (object IN ('${owners.join("', '")}')),
  key TEXT NOT NULL,
  position INTEGER NOT NULL,
  -- JSON: its label, type, limits and the rest.
  definition TEXT NOT NULL
) STRICT;
CREATE UNIQUE INDEX field_by_key ON field (object, key COLLATE NOCASE);

-- A row for each value. A key with several has them in the order of position.
CREATE TABLE meta (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  object TEXT NOT NULL,
  owner INTEGER NOT NULL,
  key TEXT NOT NULL,
  position INTEGER NOT NULL,
  json TEXT NOT NULL,
  -- Stored, or a search would read it from each row and not from the index.
  value ANY AS (json ->> '$') STORED
) STRICT;
CREATE INDEX meta_by_owner ON meta (object, owner, key, position);
CREATE INDEX meta_by_value ON meta (object, key, value, owner);
${owners.map(deletingValues).join('')}
`;
