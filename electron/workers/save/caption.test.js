import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../test/media.js';
import { probe, saveWith, untitled } from '../../../test/saving.js';
import { makeTape, tapeFile } from '../../../test/tapes.js';
import { aged, usePool } from '../../../test/workers.js';
import { chaptersWithin } from './caption.ts';
import { momentOf } from './moment.ts';

process.env.TZ = 'Pacific/Auckland';
const { pool, look } = usePool();

const secrets = ['location=+10.0-030.0/', 'artist=Secret', 'creation_time=2024-03-02T19:04:11Z'];
const args = [...secrets.flatMap((tag) => ['-metadata', tag]), '-metadata:s', 'handler_name=Secret'];
const source = tapeFile(makeTape(join(tempFolder(), 'a.mp4'), { format: 'h264', seconds: 3, args }));

test.each([
  ['1992-07-14T18:30:05', '-05:00', '1992-07-14T23:30:05Z', '1992-07-14T18:30:05-05:00', '1992-07-14T18:30:05-05:00'],
  ['1992-12-31T23:30:00', null, '1992-12-31T09:59:59Z', '1992-12-31T23:30:00', '1992-12-31T23:30:00'],
  ['1970-01-01T00:00:00', '+01:00', '1970-01-01T12:00:00Z', '1970-01-01T00:00:00+01:00', '1970-01-01T00:00:00+01:00'],
  ['1992-07-14', null, '1992-07-14T12:00:00Z', '1992-07-14', '1992-07-14T12:00:00'],
  ['1992-22', null, '1992-07-15T12:00:00Z', '1992', '1992-07-15T12:00:00'],
  ['1992-24', null, '1992-12-15T12:00:00Z', '1992', '1992-12-15T12:00:00'],
  ['1965-03~', null, '1965-03-15T12:00:00Z', '1965-03', '1965-03-15T12:00:00'],
  ['198X', null, '1985-07-15T12:00:00Z', '1985', '1985-07-15T12:00:00'],
  ['1990/1995', null, '1990-07-15T12:00:00Z', '1990', '1990-07-15T12:00:00'],
  ['../1899', null, null, '1899', '1899-07-15T12:00:00'],
])('%s %s is in its year in every zone', (date, offset, header, known, wall) => {
  expect(momentOf(date, offset)).toEqual({ header, known, wall });
});

test('chapters are timed from the start of what is saved, and never overlap', () => {
  const chapters = [
    { start: 8, end: 20, title: 'c' },
    { start: 0, end: 2, title: 'a' },
    { start: 1, end: 9, title: 'b' },
  ];
  expect(chaptersWithin(chapters, { start: 3, end: 10 })).toEqual([
    { start: 0, end: 5, title: 'b' },
    { start: 5, end: 7, title: 'c' },
  ]);
});

test.each([
  { as: 'a.mp4', lossless: false },
  { as: 'a.mov', lossless: true },
  { as: 'a.mkv', lossless: true },
])('$as has its caption and chapters as they were typed, and nothing from the tape', async (options) => {
  const title = 'Café 🎂; a=b #1 \\n %s';
  const description = `One\r\n[CHAPTER]\nlocation=here\n${'é'.repeat(options.as === 'a.mov' ? 10 : 90_000)}`;
  const chapters = [
    { start: 1, end: 2, title: 'Back\\' },
    { start: 2, end: 3, title },
  ];
  const caption = { title, description, date: '1992-22', offset: null };
  const { file } = await saveWith(pool, source, null, { ...options, caption, chapters });
  const saved = probe(file);
  const tags = Object.fromEntries(Object.entries(saved.format.tags).map(([key, text]) => [key.toLowerCase(), text]));
  expect(tags).toMatchObject({ title, comment: description, creation_time: '1992-07-15T12:00:00.000000Z' });
  expect(saved.chapters.map((chapter) => [Number(chapter.start_time), chapter.tags.title.trim()])).toEqual([
    [0, 'Start'],
    [1, 'Back\\'],
    [2, title],
  ]);
  expect(JSON.stringify(saved)).not.toMatch(/"location|2024-03/i);
  expect(readFileSync(file, 'latin1')).not.toMatch(/Secret|loci|030\.0/);
});

/** In seconds since 1904, as a phone reads it. */
function headerDate(path) {
  const bytes = readFileSync(path);
  return bytes.readUInt32BE(bytes.indexOf('mvhd') + 8);
}

test('a year before 1970 is right in the header, and comes back as only a year', async () => {
  const { file } = await saveWith(pool, source, [0, 0.2], { caption: { ...untitled, date: '1965' } });
  expect(new Date(Date.UTC(1904, 0, 1) + headerDate(file) * 1_000).toISOString()).toBe('1965-07-15T12:00:00.000Z');
  expect(await look(aged(file))).toMatchObject({ said: { title: 'Picnic', taken: { date: '1965' } }, warnings: [] });
});

test('an undated clip carries no date', async () => {
  const { file } = await saveWith(pool, source, [0, 0.2]);
  expect(headerDate(file)).toBe(0);
  expect((await look(aged(file))).said).toMatchObject({ taken: null, offered: null, lat: null });
});
