/** Guests, their groups, and what each has been given. */
export const guests = `
-- A group is a row too: both are given items and albums, and no group has a guest's name.
CREATE TABLE guest (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  folded TEXT NOT NULL UNIQUE,
  is_group INTEGER NOT NULL,
  sees_everything INTEGER NOT NULL DEFAULT 0 CHECK (NOT (is_group AND sees_everything))
) STRICT;

CREATE TABLE member (
  guest INTEGER NOT NULL REFERENCES guest ON DELETE CASCADE,
  of_group INTEGER NOT NULL REFERENCES guest ON DELETE CASCADE,
  PRIMARY KEY (guest, of_group)
) STRICT, WITHOUT ROWID;

CREATE TABLE item_guest (
  guest INTEGER NOT NULL REFERENCES guest ON DELETE CASCADE,
  item INTEGER NOT NULL REFERENCES item ON DELETE CASCADE,
  PRIMARY KEY (guest, item)
) STRICT, WITHOUT ROWID;
CREATE INDEX item_guest_by_item ON item_guest (item);

CREATE TABLE album_guest (
  guest INTEGER NOT NULL REFERENCES guest ON DELETE CASCADE,
  album INTEGER NOT NULL REFERENCES album ON DELETE CASCADE,
  PRIMARY KEY (guest, album)
) STRICT, WITHOUT ROWID;
CREATE INDEX album_guest_by_album ON album_guest (album);
`;
