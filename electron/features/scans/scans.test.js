import { appendFileSync, copyFileSync, cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openTestLibrary } from '../../../test/library.js';
import { filesIn, makePhoto, tempFolder } from '../../../test/media.js';
import { drawScans, errorOf, fourPrints } from '../../../test/scans.js';
import { addDrive, hashOf, select } from '../../../test/stores.js';
import { aged, jpegSize, pixelsOf, unlikeness } from '../../../test/workers.js';

const source = tempFolder();
const [scan, sharper, otherWay, plain] = ['Box 1.jpg', 'sharper.jpg', 'other.jpg', 'plain.jpg'].map((name) =>
  join(source, name),
);
const swapped = fourPrints.prints.map((print) => ({ ...print, picture: print.picture + 4 }));
drawScans([
  { ...fourPrints, path: scan, dpi: 50 },
  { ...fourPrints, path: sharper, dpi: 60 },
  { ...fourPrints, prints: swapped, path: otherWay, dpi: 25 },
]);
[scan, sharper, otherWay, makePhoto(plain, { seed: 1 })].forEach(aged);

const prints = [3, 4, 5, 6];
const grid = async (library, query = '') => library.find({ query, stacked: true });
const shown = async (library, id) => (await library.call('media.locate', { id, kind: 'picture' })).path;
let template;

/** Item 1 is the scan, in an album and a folder, 2 an ordinary photo, and the rest the prints. */
async function splitLibrary() {
  if (!template) {
    const first = await openTestLibrary();
    for (const path of [scan, plain]) await first.import(path);
    await first.edit(1, { folder: 'Attic', date: '1975' });
    await first.call('albums.put', { name: 'Summer', ...select(1, 2) });
    const { left } = await first.call('scans.split', { scans: [{ id: 1 }, { id: 2 }] });
    expect(left).toEqual([
      { id: 2, failed: false, reason: 'plain.jpg has no separate prints on it, so it stays as it is.' },
    ]);
    await first.close();
    template = first.folder;
  }
  const folder = join(tempFolder(), 'Library');
  cpSync(template, folder, { recursive: true, preserveTimestamps: true });
  return openTestLibrary(folder);
}

test('four crooked, faded prints become four straight photos in their scan’s place', async () => {
  const library = await splitLibrary();
  const { item, prints: found } = await library.call('scans.get', { id: 4 });
  found.forEach(({ print }, at) => {
    const { edge, angle } = errorOf(fourPrints.prints[at], [print.corners]);
    expect([edge < 0.01, angle < 0.3], `${edge} ${angle}`).toEqual([true, true]);
  });
  expect(found).toHaveLength(4);
  expect(found[0]).toMatchObject({
    kind: 'photo',
    title: 'Box 1, print 1',
    date: '1975',
    bytes: 0,
    path: item.path,
    terms: { folder: ['Attic'] },
  });
  expect(found[0].width).toBeCloseTo((89 / 25.4) * 50, -0.7);
  expect(jpegSize(await shown(library, 3))).toEqual({ width: found[0].width, height: found[0].height });
  expect(await grid(library)).toEqual([...prints, 2]);
  expect(await grid(library, 'flatbed:scan')).toEqual([1]);
  expect(await library.call('terms.list', { taxonomy: 'folder', stacked: true })).toMatchObject([{ count: 4 }]);
  for (const query of ['', 'flatbed:scan']) {
    const options = (await library.call('search.facets', { query })).flatMap((facet) => facet.options);
    expect(options.map(({ filter }) => filter)).toContain('folder:Attic');
    for (const { filter, count } of options)
      expect(await grid(library, `${query} ${filter}`), filter).toHaveLength(count);
  }
  const { completions } = await library.call('search.complete', { text: 'kind:' });
  expect(completions).toMatchObject([{ text: 'kind:photo', detail: '5 items' }]);
  expect((await library.call('albums.list'))[0].items).toEqual([...prints, 2]);
  expect((await library.call('scans.split', { scans: [{ id: 1 }] })).prints).toHaveLength(4);
  expect(await library.files()).toHaveLength(2);

  const cast = async () => {
    const [red, green] = pixelsOf(await shown(library, 4), 1, 1);
    return Math.abs(red - green);
  };
  const faded = await cast();
  await library.call('photos.edit', { ...select(4), restored: true });
  expect(await cast()).toBeLessThan(faded / 3);

  for (let steps = 0; steps < 2; steps++) await library.call('history.undo');
  expect(await grid(library)).toEqual([1, 2]);
  expect(await library.call('items.count', { trash: true })).toBe(0);
  expect(hashOf(item.path)).toBe(hashOf(scan));
});

test('a scan is withheld from whoever may not see all that is on it', async () => {
  const library = await splitLibrary();
  const going = async () => (await library.call('audience.preview', { viewer: null })).items;
  await library.edit([1, 3, 4, 5], { audience: 'public' });
  expect(await going()).toEqual([3, 4, 5]);
  const to = join(tempFolder(), 'site');
  await library.call('export.run', { to, originals: true });
  expect(filesIn(to).map((path) => hashOf(join(to, path)))).not.toContain(hashOf(scan));

  await library.edit(6, { audience: 'public' });
  expect(await going()).toEqual([1, ...prints]);
  await library.call('photos.edit', { ...select(3), crop: { top: 0.2, right: 0, bottom: 0, left: 0 } });
  expect(await going()).toEqual(prints);
  await library.call('history.undo');
  await library.call('trash.put', select(6));
  expect(await going()).toEqual([3, 4, 5]);
  await library.call('trash.empty');
  expect(await going()).toEqual([3, 4, 5]);

  await library.edit(2, { audience: 'public' });
  const { corners } = (await library.show(3)).print;
  await library.call('scans.split', { scans: [{ id: 2, prints: [{ corners }], leftOut: true }] });
  await library.edit(7, { audience: 'public' });
  expect(await going()).toEqual([3, 4, 5, 7]);
});

test('prints go to the trash with their scan, and show while it is offloaded', async () => {
  const library = await splitLibrary();
  await library.call('trash.put', select(6));
  await expect(library.call('trash.put', select(1))).rejects.toThrow('“Box 1” has 3 prints, 3 of them in albums');
  await library.call('trash.put', { ...select(1), withClips: true });
  await library.call('trash.restore', select(3));
  expect(await grid(library)).toEqual([3, 4, 5, 2]);

  const before = await shown(library, 3);
  await addDrive(library);
  await library.call('transfers.offload', { ...select(3), store: 'Drive' });
  expect((await library.show(1)).availability).toBe('offloaded');
  expect(await shown(library, 3)).not.toBe(before);
  expect(unlikeness(await shown(library, 3), before)).toBeLessThan(3);
});

test('prints follow a better scan of the same glass, and no other', async () => {
  const library = await splitLibrary();
  const { width } = await library.show(3);
  await expect(library.call('versions.replace', { id: 1, file: otherWay })).rejects.toThrow(/same places/);
  await library.call('versions.replace', { id: 1, file: sharper });
  expect((await library.show(3)).width / width).toBeCloseTo(1.2, 1);
  await library.call('versions.putBack', { id: 1, version: 1 });
  expect((await library.show(3)).width).toBe(width);
});

test('a print comes back from another app with its edits applied once, and undoing loses no file', async () => {
  const library = await splitLibrary();
  await library.call('photos.edit', { ...select(3), turn: 90 });
  const before = await library.show(3);
  const seen = join(tempFolder(), 'seen.jpg');
  copyFileSync(await shown(library, 3), seen);
  const { path } = await library.call('photos.handOver', { id: 3 });
  await expect(library.call('photos.takeBack', { id: 3 })).rejects.toThrow(/has not changed/);
  appendFileSync(path, 'retouched');
  const result = hashOf(aged(path));
  await expect(library.call('photos.dropCopy', { id: 3 })).rejects.toThrow(/has been edited/);
  expect(await library.call('photos.takeBack', { id: 3 })).toEqual({ changed: 1, warnings: [] });

  expect(await library.show(3)).toMatchObject({
    width: before.width,
    height: before.height,
    edits: null,
    sha256: result,
  });
  expect(unlikeness(await shown(library, 3), seen)).toBeLessThan(2);
  expect(await library.files()).toContain('attic/box-1-print-1.jpg');
  expect(existsSync(join(library.folder, 'Being edited'))).toBe(false);

  expect(await library.call('versions.list', { id: 3 })).toMatchObject([
    { version: 1, current: false },
    { current: true },
  ]);
  await library.call('versions.putBack', { id: 3, version: 1 });
  expect(await library.show(3)).toMatchObject({ revision: before.revision, path: before.path });

  for (let steps = 0; steps < 4; steps++) await library.call('history.undo');
  expect(await grid(library)).toEqual([1, 2]);
  const kept = await library.files('.homereel/versions');
  expect(kept.map((name) => hashOf(join(library.folder, '.homereel/versions', name)))).toEqual([result]);
  for (let steps = 0; steps < 3; steps++) await library.call('history.redo');

  await library.call('trash.put', { ...select(1), withClips: true });
  await library.call('trash.empty');
  expect(await grid(library)).toEqual([3, 2]);
  expect(hashOf((await library.show(3)).path)).toBe(result);
});
