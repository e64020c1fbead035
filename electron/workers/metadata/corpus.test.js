import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { corpus, withSharp } from '../../../test/media.js';
import { photo, probeOf, useLook } from '../../../test/metadata.js';
import { dueOf } from '../../../test/thirds.js';
import { endExiftool } from './exiftool.ts';
import { describe as describeFile } from './index.ts';

const manifest = corpus ? JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')) : [];

if (!corpus) test.skip('the real samples in ../shared/corpus are absent, so their values are not checked', () => {});

const look = useLook();
const blank = corpus && photo('a.jpg');
const inputs = new Map();

/** The worker's own call, made here: decoding every picture again for each zone would take minutes. */
async function lookAgain(path, companions) {
  if (!inputs.has(path)) throw new Error('The worker could not read it.');
  return describeFile({ ...inputs.get(path), companions });
}

async function lookAndRemember(path, companions) {
  const found = await look(path, companions);
  const { kind, type } = found.picture;
  const packed = /webp|avif|heic/.test(type) ? withSharp((sharp, from) => sharp(from).metadata(), path) : {};
  const blocks = Object.fromEntries(['exif', 'xmp'].map((name) => [name, packed[name] && Buffer.from(packed[name])]));
  const contents =
    kind === 'video' ? { bytes: null, probe: probeOf(path) } : { bytes: readFileSync(path), probe: null };
  inputs.set(path, { path, kind, type, blocks, ...contents });
  return found;
}

const zones = [
  ['America/New_York', 300, lookAndRemember],
  ['Asia/Kathmandu', -345, lookAgain],
  ['Pacific/Kiritimati', -840, lookAgain],
];

describe.each(corpus ? zones : [])('in %s', (zone, behind, read) => {
  beforeAll(() => {
    vi.stubEnv('TZ', zone);
    expect(new Date('2020-01-01').getTimezoneOffset()).toBe(behind);
  });
  afterAll(async () => {
    await endExiftool();
    vi.unstubAllEnvs();
  });

  test.each(dueOf(manifest.map((entry) => [entry.file, entry.expect])))('%s', async (file, right) => {
    const path = join(corpus, file);
    const { said, metadata, warnings } = file.endsWith('.xmp')
      ? await read(blank, [path])
      : await read(path, existsSync(`${path}.xmp`) ? [`${path}.xmp`] : []);

    const found = { ...said, takenAt: said.taken?.date ?? null, offset: said.taken?.offset ?? null };
    const exact = ['takenAt', 'offset', 'title', 'description', 'rating', 'make', 'model', 'lat', 'lon'];
    const keys = exact.filter((key) => key in right);
    const near = (value) => (typeof value === 'number' ? expect.closeTo(value, 5) : value);
    expect(found).toMatchObject(Object.fromEntries(keys.map((key) => [key, near(right[key])])));

    // The manifest lists flat keywords, so a nested one may add levels above them.
    if (right.keywords) {
      expect(said.keywords.flat()).toEqual(expect.arrayContaining(right.keywords));
      expect(right.keywords).toEqual(expect.arrayContaining(said.keywords.map((levels) => levels.at(-1))));
    }
    if (file === 'scan/issue-exifr-47.jpeg') {
      expect(said.keywords).toContainEqual(['Budapest. 5. kerület. Kossuth Lajos utca']);
    }
    expect(warnings.filter((each) => each.includes('could not be read'))).toEqual([]);
    expect(Object.keys(metadata).filter((label) => !/^[A-Za-z][\w-]*$/.test(label))).toEqual([]);
    expect(JSON.stringify(metadata)).not.toMatch(/\\u0000|Binary data|base64:|shared\/corpus/);
  });
});
