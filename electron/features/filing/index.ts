import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Hooks } from '#core/feature';
import { fileAt } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import { type Layout, trashFolder } from '#core/layout';
import { dateYear } from '#shared/dates/index';
import { filedPath, pathKey, slug, stemOf } from '#shared/paths/index';
import { homeOf, termNames, withDescendants } from '../terms/index.ts';

interface Filed {
  id: number;
  title: string;
  date: string | null;
  trashed: number;
  home: number | null;
}

interface FiledFile {
  id: number;
  name: string;
  extension: string;
  wanted_path: string | null;
  wanted_number: number | null;
}

const marking = (name: string, event: string, queue: string, id: string) => `
  CREATE TEMP TRIGGER refile_${name} AFTER ${event} BEGIN
    INSERT INTO ${queue} SELECT ${id} FROM gate WHERE step > 0 ON CONFLICT DO NOTHING;
  END;`;

/** Works out where each file should be, within the step that calls for it. Undo restores that like any edit. */
export const filingHooks: Hooks = {
  triggers: [
    'CREATE TEMP TABLE unplaced_item (id INTEGER PRIMARY KEY); CREATE TEMP TABLE unplaced_term (id INTEGER PRIMARY KEY);',
    marking('item', 'UPDATE OF title, date, trashed ON item', 'unplaced_item', 'new.id'),
    marking('filed', 'INSERT ON item_term WHEN new.position > 0', 'unplaced_item', 'new.item'),
    marking('rehomed', 'UPDATE ON item_term', 'unplaced_item', 'new.item'),
    marking('unfiled', 'DELETE ON item_term WHEN old.position > 0', 'unplaced_item', 'old.item'),
    marking('folder', 'UPDATE OF name, slug, parent ON term', 'unplaced_term', 'new.id'),
  ].join(''),
  follow(tx, layout) {
    const folders = withDescendants(tx, sql`SELECT id FROM unplaced_term`);
    tx.run(sql`INSERT INTO unplaced_item SELECT item FROM item_term
      WHERE position > 0 AND term IN ${among(folders)} ON CONFLICT DO NOTHING`);
    const items = tx.all<Filed>(
      sql`SELECT id, title, date, trashed, ${homeOf(sql`item.id`)} AS home FROM item WHERE id IN unplaced_item`,
    );
    tx.run(sql`DELETE FROM unplaced_item`);
    tx.run(sql`DELETE FROM unplaced_term`);
    place(tx, layout, items);
  },
};

/** For a change that no trigger sees: a file of the item has come into the library. */
export const refile = (tx: Tx, item: number) =>
  tx.run(sql`INSERT INTO unplaced_item VALUES (${item}) ON CONFLICT DO NOTHING`);

/** Where an item's files wait while it is in the trash. The id makes it unique, whatever else is done or undone. */
export const trashedStem = (item: number, title: string, fileName: string) =>
  `${trashFolder}/${item}/${slug(title, stemOf(fileName))}`;

const numbered = (stem: string, number: number, file: FiledFile) =>
  `${stem}${number > 1 ? `-${number}` : ''}.${file.extension}`;

function place(tx: Tx, layout: Layout, items: Filed[]) {
  const { levels } = termNames(tx, sql`ifnull(slug, name)`);
  const moving = items.flatMap(({ id, title, date, trashed, home }) => {
    const files = tx.all<FiledFile>(sql`
      SELECT id, name, extension, wanted_path, wanted_number FROM item_file JOIN file ON id = item_file.file
      WHERE item = ${id} AND EXISTS (SELECT 1 FROM copy WHERE file = id AND place = 'library')
      ORDER BY role <> 'original', position`);
    const [first] = files;
    if (!first) return [];
    const stem = trashed
      ? trashedStem(id, title, first.name)
      : filedPath({ folders: levels(home), year: date && dateYear(date), title, fallback: stemOf(first.name) });
    // A name keeps its number for as long as it is the same name.
    const settled = files.every((file) => file.wanted_path === numbered(stem, first.wanted_number ?? 1, file));
    return settled ? [] : [{ id, stem, files, first }];
  });

  // Thousands of scans can share a title, so each search for a free number goes on from the last.
  const lastNumbers = new Map<string, number>();
  for (const { id, stem, files, first } of moving) {
    const free = (number: number) => files.every((file) => isFree(tx, layout, id, numbered(stem, number, file)));
    const name = numbered(stem, 1, first);
    let number = (lastNumbers.get(name) ?? 0) + 1;
    while (!free(number)) number++;
    lastNumbers.set(name, number);
    for (const file of files) {
      const path = numbered(stem, number, file);
      tx.run(sql`UPDATE item_file SET wanted_path = ${path}, wanted_key = ${pathKey(path)}, wanted_number = ${number}
        WHERE file = ${file.id}`);
    }
  }
}

function isFree(db: ReadDb, layout: Layout, item: number, path: string): boolean {
  if (db.get(sql`SELECT 1 FROM item_file WHERE wanted_key = ${pathKey(path)} AND item <> ${item}`)) return false;
  const absolute = layout.absolute(path);
  const holder = fileAt({ db, layout }, absolute);
  // Something that the user put there is left alone.
  if (holder === undefined) return !statOf(absolute);
  // One of ours gives way, unless it is stuck or was left in place.
  return !!db.get(sql`SELECT 1 FROM item_file LEFT JOIN move USING (file)
    WHERE file = ${holder} AND wanted_path IS NOT NULL AND (item = ${item} OR problem IS NULL)`);
}
