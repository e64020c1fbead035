// A tag on many items is written with most triggers set aside, so all that they do must still happen.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf, openTestLibrary, withCatalogue } from '../../../test/library.js';

const many = Array.from({ length: 520 }, (_, at) => at + 2);
const tag = (path) => [{ taxonomy: 'tag', path }];

async function libraryOfMany(prepare) {
  const first = await libraryOf(1);
  await prepare?.(first);
  await first.close();
  for (const id of many) writeFileSync(join(first.folder, `Originals/unfiled/${id}.jpg`), 'x');
  withCatalogue(first.folder, (db) =>
    db.exec(`CREATE TEMP TABLE n AS SELECT value AS id, 'Originals/unfiled/' || value || '.jpg' AS path
        FROM json_each('${JSON.stringify(many)}');
      INSERT INTO item (id, kind, title, added, trashed) SELECT id, 'photo', id, '2020', 0 FROM n;
      INSERT INTO file (id, sha256, bytes, name, extension, type) SELECT id + 10, id, 1, id, 'jpg', 'image/jpeg' FROM n;
      INSERT INTO item_file (file, item, role, position, wanted_path, wanted_key, wanted_number)
        SELECT id + 10, id, 'original', 0, path, lower(path), 1 FROM n;
      INSERT INTO copy (file, place, path) SELECT id + 10, 'library', path FROM n`),
  );
  return openTestLibrary(first.folder);
}

test('files, views and later edits follow a tag on many items, and its undoing', async () => {
  const library = await libraryOfMany();
  await library.call('config.set', { key: 'filing.unfiled', value: 'unfiled/{term:tag}/{title}' });
  const inSea = async () => [
    (await library.files()).filter((path) => path.startsWith('unfiled/sea/')).length,
    (await library.find({ query: 'tag:any' })).length,
  ];
  await library.call('terms.add', { taxonomy: 'tag', path: 'sea' });
  const steps = [
    [() => {}, 0],
    [() => library.edit(many, { add: tag('sea') }), 520],
    [() => library.edit(1, { add: tag('sea') }), 521],
    [() => library.edit(many, { remove: tag('sea') }), 1],
    [() => library.call('history.undo'), 521],
    [() => library.call('history.undo'), 520],
    [
      () => expect(library.edit(many, { remove: tag('sea'), add: [{ taxonomy: 'no', path: 'x' }] })).rejects.toThrow(),
      520,
    ],
    [() => library.edit(2, { remove: tag('sea') }), 519],
    [() => library.call('history.undo'), 520],
    [() => library.call('history.undo'), 0],
  ];
  for (const [step, count] of steps) {
    await step();
    expect(await inSea()).toEqual([count, count]);
  }
});

test('sidecars hear of a tag on many items', async () => {
  const library = await libraryOfMany((first) => first.call('sidecars.write'));
  const due = () =>
    withCatalogue(library.folder, (db) =>
      db.prepare("SELECT count(*) FROM sidecar_due WHERE object = 'item'").pluck().get(),
    );
  expect(due()).toBe(0);
  await library.edit(many, { add: tag('sea') });
  expect(due()).toBe(520);
});
