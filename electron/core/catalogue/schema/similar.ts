/** Which photos show the same picture. */
export const similar = `
CREATE TABLE likeness (
  item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE,
  -- The file, corners and edits that the hashes were made from.
  shows TEXT NOT NULL,
  -- The photo that it was found to be the same as, or itself. Null until it has been compared.
  leader INTEGER,
  -- The share of it that is picture, and not border.
  filled REAL NOT NULL,
  hashes TEXT NOT NULL
) STRICT;
CREATE INDEX likeness_by_leader ON likeness (leader) WHERE leader <> item;

-- Photos that share a verdict are not offered as look-alikes of each other.
CREATE TABLE told_apart (
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  verdict INTEGER NOT NULL,
  PRIMARY KEY (item, verdict)
) STRICT, WITHOUT ROWID;
CREATE INDEX told_apart_by_verdict ON told_apart (verdict);
`;
