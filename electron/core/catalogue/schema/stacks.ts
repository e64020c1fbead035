/** Related items that show as one. */
export const stacks = `
CREATE TABLE stack (id INTEGER PRIMARY KEY AUTOINCREMENT) STRICT;

-- An item keeps its row in the trash, so that putting it back puts it back in its stack.
CREATE TABLE stacked (
  item INTEGER PRIMARY KEY REFERENCES item ON DELETE CASCADE,
  stack INTEGER NOT NULL REFERENCES stack,
  -- From 1. The lowest outside the trash is the top.
  position INTEGER NOT NULL,
  role TEXT
) STRICT;
CREATE INDEX stacked_in_order ON stacked (stack, position);
`;
