import { appendFileSync, copyFileSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf, openTestLibrary } from '../../../test/library.js';
import { filesIn, makePhoto, tempFolder, withSharp } from '../../../test/media.js';
import { openLink, readerOf } from '../../../test/sites.js';
import { addDrive, hashOf, select } from '../../../test/stores.js';
import { aged, distance, jpegSize, pixelsOf } from '../../../test/workers.js';

const crop = { top: 0.25, right: 0, bottom: 0, left: 0.5 };

test('edits show alike everywhere, and what was cropped away never leaves', async () => {
  const folder = tempFolder();
  const at = (name) => join(folder, name);
  // Its pixels lie on their side, as a phone's do.
  withSharp(
    async (sharp, { plain, photo, wanted }) => {
      await sharp(plain).rotate(270).withMetadata({ orientation: 6 }).toFile(photo);
      const seen = await sharp(await sharp(plain).rotate(90).toBuffer())
        .flop()
        .toBuffer();
      await sharp(seen).extract({ left: 240, top: 160, width: 240, height: 480 }).toFile(wanted);
    },
    { plain: makePhoto(at('plain.png'), { seed: 1 }), photo: at('photo.jpg'), wanted: at('wanted.png') },
  );
  const library = await openTestLibrary();
  await library.import(aged(at('photo.jpg')));
  await library.edit(1, { audience: 'public' });
  const before = await library.show(1);
  await library.call('export.run', { to: at('site'), originals: true });

  await library.call('photos.edit', { ...select(1), turn: 90, flip: 'horizontal', crop });
  const item = await library.show(1);
  expect(item).toMatchObject({ width: 240, height: 480, sha256: hashOf(item.path) });
  expect(item.revision).not.toBe(before.revision);

  const shown = [];
  const look = async (name) => {
    await library.call('media.saveThumbnail', { id: 1, to: at(`${name}-thumbnail.jpg`) });
    copyFileSync((await library.call('media.locate', { id: 1, kind: 'picture' })).path, at(`${name}.jpg`));
    shown.push(at(`${name}-thumbnail.jpg`), at(`${name}.jpg`));
  };
  await look('local');
  await library.call('export.run', { to: at('site'), originals: true });
  await library.call('export.run', { to: at('stick'), as: 'files' });
  const left = ['site', 'stick'].flatMap((to) => filesIn(at(to)).map((path) => join(at(to), path)));
  expect(left.filter((path) => path.endsWith('-original.jpg'))).toHaveLength(1);
  shown.push(...left.filter((path) => path.endsWith('.jpg')));

  await library.call('guests.add', { name: 'Ann' });
  await library.edit(1, { guests: ['Ann'] });
  const { links } = await library.call('publish.run', { to: at('published'), originals: true });
  const site = await openLink(readerOf(at('published')), links.Ann);
  for (const part of ['picture', 'original']) {
    writeFileSync(at(`${part}.jpg`), await site.piece(1, part, 0));
    shown.push(at(`${part}.jpg`));
  }

  await addDrive(library);
  await library.call('transfers.offload', { ...select(1), store: 'Drive' });
  expect((await library.show(1)).availability).toBe('offloaded');
  await look('offloaded');

  const wanted = pixelsOf(at('wanted.png'), 12, 12);
  expect(shown).toHaveLength(9);
  for (const path of shown) {
    expect(jpegSize(path), path).toEqual({ width: 240, height: 480 });
    expect(distance(pixelsOf(path, 12, 12), wanted), path).toBeLessThan(4);
  }
  expect(readFileSync(at('original.jpg')).includes('Exif')).toBe(false);
});

test('a bulk edit is one step, which history tells and restores', async () => {
  const library = await libraryOf(3);
  const edit = (changes) => library.call('photos.edit', { ...select(1, 2), ...changes });
  expect(await edit({ turn: -90 })).toEqual({ changed: 2 });
  await edit({ crop });
  expect(await edit({ crop })).toEqual({ changed: 0 });
  expect(await library.call('history.undo')).toMatchObject({ label: 'Cropped 2 photos' });
  expect(await library.show(2)).toMatchObject({ width: 120, height: 160, edits: { rotation: 270 } });
  await edit({ reset: true });
  expect(await library.show(2)).toMatchObject({ width: 160, edits: null });
  await expect(edit({ crop: { ...crop, right: 0.5 } })).rejects.toThrow(/must leave some/);

  const [, turn] = await library.call('history.of', { on: 'item', id: 2 });
  expect(turn.changes).toMatchObject([{ label: 'Picture', words: [{ text: 'turned by 270°', is: 'added' }] }]);
  await library.call('history.restore', { on: 'item', id: 2, to: turn.step });
  expect((await library.show(2)).edits.rotation).toBe(270);
});

test('what comes back from another app uncovers no crop, and an earlier try is not taken for the result', async () => {
  const library = await libraryOf(1);
  await library.edit(1, { audience: 'public' });
  const { path } = await library.call('photos.handOver', { id: 1 });
  const earlier = join(dirname(path), 'first try.jpg');
  copyFileSync(path, earlier);
  utimesSync(earlier, 1000, 1000);
  appendFileSync(path, 'retouched');
  aged(path);
  await library.call('photos.edit', { ...select(1), crop });
  expect((await library.call('photos.takeBack', { id: 1 })).warnings.join()).toContain('It is private now');
  expect(await library.show(1)).toMatchObject({ audience: 'private', edits: null });
  await library.call('history.undo');
  expect(await library.show(1)).toMatchObject({ audience: 'public', edits: { crop } });

  const again = await library.call('photos.handOver', { id: 1 });
  expect(await library.call('photos.handedOver', { id: 1 })).toEqual({ path: again.path, changed: false });
  appendFileSync(again.path, 'retouched');
  aged(again.path);
  expect(await library.call('photos.takeBack', { id: 1 })).toEqual({ changed: 1, warnings: [] });
  expect(await library.show(1)).toMatchObject({ audience: 'public', width: 80 });
  expect(filesIn(dirname(path))).toEqual(['first try.jpg']);
});
