import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { libraryOf, openTestLibrary } from '../../../test/library.js';
import { filesIn, tempFolder } from '../../../test/media.js';
import { s3Program, startS3 } from '../../../test/servers.js';
import { everyByte, expectNoDeadLinks, openLink, readerOf } from '../../../test/sites.js';
import { frameNumbers, makeTape } from '../../../test/tapes.js';
import { pieceLocker } from '#shared/site/vault';
import { isRemote } from '#core/rclone';

/** Photo 1 is for both guests, 2 for Ann alone, 3 is public and 4 private. */
async function shared() {
  const library = await libraryOf(4);
  for (const name of ['Ann', 'Bo']) await library.call('guests.add', { name, groups: ['Family'] });
  await library.edit(1, { guests: ['Family'] });
  await library.edit(2, { guests: ['Ann'] });
  await library.edit(3, { audience: 'public' });
  const to = tempFolder();
  return {
    library,
    to,
    publish: () => library.call('publish.run', { to }),
    open: (link) => openLink(readerOf(to), link),
  };
}

test('each item is stored once, and taking access away changes its key but no other link', async () => {
  const { library, to, publish, open } = await shared();
  const vault = () => filesIn(join(to, 'vault'));
  const { links } = await publish();
  const [ann, bo] = [await open(links.Ann), await open(links.Bo)];
  expect([Object.keys(ann.sealed), Object.keys(bo.sealed)]).toEqual([['1', '2'], ['1']]);
  expect(vault()).toEqual(Array(4).fill(expect.stringMatching(/^[\da-f]{2}\/[\da-f]{30}\.bin$/)));
  const annsOwn = await readerOf(to)((await pieceLocker(ann.sealed[2], 2, 'picture', 0)).path);
  await expect(
    (await pieceLocker({ ...ann.sealed[2], key: bo.sealed[1].key }, 2, 'picture', 0)).open(annsOwn),
  ).rejects.toThrow();

  await library.call('guests.add', { name: 'Cy', groups: ['Family'] });
  expect(await publish()).toMatchObject({ links, written: 1, removed: 0 });

  await library.call('guests.remove', { name: 'Bo' });
  const later = await publish();
  expect(later.links).toEqual({ Ann: links.Ann, Cy: expect.any(String) });
  expect([await open(links.Bo), await bo.piece(1, 'picture', 0)]).toEqual([null, null]);
  const { sealed } = await open(links.Ann);
  expect([sealed[1].key === ann.sealed[1].key, sealed[2].key === ann.sealed[2].key]).toEqual([false, true]);

  await library.call('history.undo');
  await library.call('publish.newLink', { guest: 'Ann' });
  const last = await publish();
  expect([await open(links.Ann), await open(links.Bo)]).toEqual([null, null]);
  expect((await open(last.links.Ann)).sealed[2].key).not.toBe(ann.sealed[2].key);
});

test('a link that was ended stays so when the catalogue goes back to a backup', async () => {
  const { library, to, publish, open } = await shared();
  const { links } = await publish();
  rmSync(join(library.folder, '.homereel/backups'), { recursive: true });
  await library.reopen();
  await library.call('publish.newLink', { guest: 'Ann' });
  await publish();
  await library.close();
  rmSync(join(library.folder, '.homereel/catalogue.sqlite'));
  const again = await openTestLibrary(library.folder, { rescue: { from: 'backup' } });
  expect(await again.call('publish.run', { to })).toMatchObject({
    links: { Bo: links.Bo },
    warnings: [expect.stringContaining('Ann has a new link')],
  });
  expect(await open(links.Ann)).toBe(null);
});

test('a video is in pieces, each bound to its item and its place', async () => {
  const { library, to, publish, open } = await shared();
  await library.import(makeTape(join(tempFolder(), 'tape.mpg'), { seconds: 9 }));
  await library.edit(5, { guests: ['Ann'] });
  const ann = await open((await publish()).links.Ann);
  // AAC's 1,024 leading samples put the picture that much later, in step with the sound.
  expect(ann.sealed[5].video).toMatchObject({ starts: [0, 4.021, 8.021], duration: 9 });
  const [header, , second] = await Promise.all([0, 1, 2].map((at) => ann.piece(5, 'video', at)));
  const path = join(tempFolder(), 'second.mp4');
  writeFileSync(path, Buffer.concat([header, second]));
  expect(frameNumbers(path)).toEqual(Array.from({ length: 100 }, (_, at) => 100 + at));

  const stored = await readerOf(to)((await pieceLocker(ann.sealed[5], 5, 'video', 2)).path);
  for (const [id, at] of [
    [5, 1],
    [6, 2],
  ])
    await expect((await pieceLocker(ann.sealed[5], id, 'video', at)).open(stored)).rejects.toThrow();
});

test('an unlisted album holds what all its guests may see, nothing leads to it, and it moves when one of them goes', async () => {
  const { library, to, publish } = await shared();
  await library.call('albums.put', { name: 'Telly', selection: { ids: [1, 2, 3, 4] } });
  await expect(library.call('publish.unlist', { album: 'Telly', on: true })).rejects.toThrow('shared with nobody');
  await library.call('albums.edit', { album: 'Telly', guests: ['Ann', 'Bo'] });
  await library.call('publish.unlist', { album: 'Telly', on: true });
  const address = (await publish()).unlisted.Telly;
  const folder = join(to, address, '..');
  expect(filesIn(join(folder, 'pages')).filter((name) => name.startsWith('item'))).toEqual([
    'item-1.html',
    'item-3.html',
  ]);
  expectNoDeadLinks(folder);
  const secret = address.split('/')[1];
  expect(everyByte(to).filter((bytes) => bytes.includes(secret) && !bytes.toString().startsWith('album/'))).toEqual([]);

  await library.call('albums.edit', { album: 'Telly', removeGuests: ['Bo'] });
  expect((await publish()).unlisted.Telly).not.toBe(address);
  await library.call('albums.edit', { album: 'Telly', audience: 'private' });
  expect((await publish()).unlisted).toEqual({});
  expect(filesIn(to).filter((path) => path.startsWith('album'))).toEqual([]);
});

test('a remote is told from a folder on any system', () => {
  const places = [
    'host:site',
    'my host:',
    ':s3,provider=Other:bucket',
    'C:\\Site',
    'c:/site',
    './a:b',
    '/mnt/a:b',
    'site',
    '-x:y',
  ];
  expect(places.filter(isRemote)).toEqual(places.slice(0, 3));
});

test('a site is published to a real S3 server, and again, beside a file that is not Homereel’s @third0', async ({
  skip,
}) => {
  if (!s3Program) skip('SeaweedFS is not installed, and there is no micromamba to install it with');
  const s3 = await startS3();
  onTestFinished(s3.stop);
  const { library } = await shared();
  const read = async (path) => {
    const response = await fetch(s3.url + path);
    return response.ok ? Buffer.from(await response.arrayBuffer()) : null;
  };
  await library.call('config.set', { key: 'site.address', value: `${s3.url}index.html` });
  await expect(library.call('publish.setBucket', { bucket: { ...s3.bucket, secret: 'wrong' } })).rejects.toThrow(
    'Cannot use the bucket family',
  );
  expect(await library.call('publish.setBucket', { bucket: s3.bucket })).toEqual({
    warning: expect.stringContaining('starts with https'),
  });
  expect(JSON.stringify(await library.call('publish.state'))).not.toContain(s3.bucket.secret);
  await s3.put('CNAME', 'mine');

  const { links } = await library.call('publish.run', { to: null });
  expect((await fetch(`${s3.url}guest.html`)).headers.get('Content-Type')).toContain('text/html');
  const bo = await openLink(read, links.Bo);
  expect((await bo.piece(1, 'picture', 0)).includes('photo-001')).toBe(true);
  expect(await library.call('publish.run', { to: null })).toMatchObject({ written: 0, removed: 0 });

  await library.edit([1, 3], { audience: 'private' });
  await library.call('publish.run', { to: null });
  expect([await bo.piece(1, 'picture', 0), await read('pages/item-3.html'), String(await read('CNAME'))]).toEqual([
    null,
    null,
    'mine',
  ]);
  expect((await openLink(read, links.Bo)).site.items).toEqual([]);
});
