/** Taxonomies, their terms, and which items have them. */
export const terms = `
CREATE TABLE taxonomy (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  key TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  tree INTEGER NOT NULL,
  internal INTEGER NOT NULL,
  for_items INTEGER NOT NULL,
  for_albums INTEGER NOT NULL,
  -- A JSON list, or null for every kind.
  kinds TEXT,
  CHECK (for_items OR for_albums)
) STRICT;
INSERT INTO taxonomy (key, name, tree, internal, for_items, for_albums) VALUES
  ('folder', 'Folders', 1, 1, 1, 0),
  ('tag', 'Tags', 1, 0, 1, 1),
  ('subset', 'Subsets', 1, 1, 1, 0),
  ('person', 'People', 1, 0, 1, 1),
  ('place', 'Places', 1, 1, 1, 1);

CREATE TABLE term (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  taxonomy INTEGER NOT NULL REFERENCES taxonomy,
  parent INTEGER REFERENCES term,
  name TEXT NOT NULL,
  folded TEXT NOT NULL,
  -- Null while it follows the name.
  slug TEXT,
  description TEXT,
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
`;
