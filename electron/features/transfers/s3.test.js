import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { libraryOf, openTestLibrary } from '../../../test/library.js';
import { tempFolder } from '../../../test/media.js';
import { s3Program, startS3 } from '../../../test/servers.js';
import { everyByte } from '../../../test/sites.js';
import { everything, hashOf, select, unreliable } from '../../../test/stores.js';

const store = 'Cloud';

test('a real S3 server is a store, even one that goes away midway or returns wrong bytes', async ({ skip }) => {
  skip(!s3Program, 'SeaweedFS is not installed');
  const config = join(tempFolder(), 'rclone.conf');
  vi.stubEnv('RCLONE_CONFIG', config);
  const starting = startS3();
  onTestFinished(async () => (await starting).stop());
  const library = await libraryOf(4);
  const s3 = await starting;
  const front = await unreliable(s3.bucket.endpoint);
  onTestFinished(front.stop);
  const place = { ...s3.bucket, endpoint: front.url, region: '' };
  await expect(library.call('stores.add', { name: store, place })).rejects.toThrow('Anyone on the web can read');
  const { address } = await library.call('stores.add', { name: store, place: { ...place, bucket: 'private/archive' } });
  expect(readFileSync(config, 'utf8').split(place.secret)).toHaveLength(2);
  await library.edit(1, { title: 'Café #1 & 100%' });
  await library.call('filing.tidy', { names: 'typed' });

  front.garbles = /photo-002/;
  const wrong = await library.call('transfers.offload', { ...select(1, 2), store });
  expect(wrong).toMatchObject({ changed: 1, failed: [{ id: 2, reason: expect.stringContaining('came back wrong') }] });
  Object.assign(front, { garbles: null, uploadsLeft: 1 });
  const broken = await library.call('transfers.offload', { ...select(3, 4), store });
  expect([broken.changed, broken.failed.map(({ id }) => id), (await library.files()).length]).toEqual([0, [3, 4], 3]);
  front.uploadsLeft = Infinity;
  await library.reopen();
  expect(await library.call('transfers.retry')).toMatchObject({ changed: 3, failed: [] });
  expect(await library.files()).toEqual([]);

  front.garbles = /photo-003/;
  expect((await library.call('transfers.fetch', select(1, 3))).failed).toMatchObject([{ id: 3 }]);
  expect(await library.files()).toEqual(['unfiled/Café #1 & 100%.jpg']);
  front.garbles = null;
  expect(await library.call('health.verify', { stores: true })).toMatchObject({
    intact: 1,
    offloaded: 3,
    badCopies: [],
  });
  await library.call('transfers.backUp', { store });
  await library.close();
  expect(everyByte(library.folder).filter((bytes) => bytes.includes(place.secret))).toEqual([]);

  const restored = await openTestLibrary(undefined, { rescue: { from: 'store', place: address } });
  await restored.call('transfers.retry');
  const items = await restored.call('items.list');
  expect([items.length, items.map(({ path }) => hashOf(path))]).toEqual([4, items.map(({ sha256 }) => sha256)]);
  expect((await restored.call('transfers.fetch', everything)).changed).toBe(0);
});
