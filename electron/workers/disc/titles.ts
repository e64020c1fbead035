// Works out which bytes of a DVD make each title, from whatever of its IFO files can be believed.
import { type DiscTitle, type Extent, bytesIn, sliceExtents } from '#shared/disc';
import { twoDigits } from '#shared/words';
import { expectThat, sectorBytes, unlessDamaged } from './bytes.ts';
import { type Cell, type SetTitle, readTitleList, readTitleSet } from './ifo.ts';

export interface Disc {
  /** By their names, in capitals. */
  files: Map<string, Extent>;
  read(extent: Extent): Promise<Buffer>;
}

export interface FoundTitle extends DiscTitle {
  number: number;
}

/** Far above the size of any IFO. */
const longestIfo = 8 * 2 ** 20;
/** ffmpeg holds a file open for each. */
const mostExtents = 200;

const isPack = (sector: Buffer) => sector.length === sectorBytes && sector.readUInt32BE(0) === 0x1ba;

async function sectorOf(disc: Disc, extents: Extent[], sector: number): Promise<Buffer> {
  const [extent] = sliceExtents(extents, sector * sectorBytes, (sector + 1) * sectorBytes);
  return extent ? disc.read(extent) : Buffer.alloc(0);
}

/** By the IFO, or else by the copy that the disc has of it. */
async function readIfo<Result>(
  disc: Disc,
  stem: string,
  notes: string[],
  parse: (ifo: Buffer) => Promise<Result> | Result,
) {
  for (const ending of ['IFO', 'BUP']) {
    const extent = disc.files.get(`${stem}.${ending}`);
    if (!extent) continue;
    const [file, from, to] = extent;
    // A scratched disc refuses to give the bytes at all.
    const bytes = await disc.read([file, from, Math.min(to, from + longestIfo)]).catch(() => Buffer.alloc(0));
    const result = await unlessDamaged(() => parse(bytes));
    if (result === null) continue;
    if (ending === 'BUP') notes.push(`${stem}.IFO is damaged or missing, so its spare copy, ${stem}.BUP, was used.`);
    return result;
  }
  return null;
}

function merged(extents: Extent[]): Extent[] {
  const whole: Extent[] = [];
  for (const [file, from, to] of extents) {
    const last = whole.at(-1);
    if (last?.[0] === file && last[2] === from) last[2] = to;
    else whole.push([file, from, to]);
  }
  return whole;
}

function titleOf(cells: Cell[], vobs: Extent[]): DiscTitle {
  const title: DiscTitle = { extents: [], chapters: [] };
  let [byte, seconds] = [0, 0];
  for (const cell of cells) {
    const extents = sliceExtents(vobs, cell.first * sectorBytes, (cell.last + 1) * sectorBytes);
    if (extents.length === 0) continue;
    if (cell.startsChapter) title.chapters.push({ byte, seconds });
    title.extents.push(...extents);
    [byte, seconds] = [byte + bytesIn(extents), seconds + cell.seconds];
  }
  return { ...title, extents: merged(title.extents) };
}

/** Every cell starts with a pack for finding one's way. An IFO that points at any other is wrong, however well formed. */
async function checked(disc: Disc, vobs: Extent[], titles: SetTitle[]): Promise<SetTitle[]> {
  for (const first of new Set(titles.flatMap(({ cells }) => cells.map((cell) => cell.first)))) {
    const sector = await sectorOf(disc, vobs, first);
    expectThat(!isPack(sector) || sector.readUInt32BE(0x400) === 0x1bf);
  }
  expectThat(titles.every(({ cells }) => titleOf(cells, vobs).extents.length <= mostExtents));
  return titles;
}

/** `VTS_01_0.VOB` is the set's menu, and its titles are in the files from 1 on. */
async function titlesOfSet(disc: Disc, set: number, notes: string[]): Promise<DiscTitle[]> {
  const stem = `VTS_${twoDigits(set)}`;
  const names = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((part) => `${stem}_${part}.VOB`);
  const vobs = names.map((name) => disc.files.get(name)).filter((extent) => extent !== undefined);
  const whole = [{ extents: merged(vobs.filter(([, from, to]) => to > from)), chapters: [] }];
  const lost = names.slice(0, vobs.length).find((name) => !disc.files.has(name));
  if (lost) {
    notes.push(`${lost} is missing, so the other VOB files of its set come in as one video, without chapters.`);
    return whole;
  }
  const titles = await readIfo(disc, `${stem}_0`, notes, (ifo) => checked(disc, vobs, readTitleSet(ifo)));
  if (!titles) {
    notes.push(
      `${stem}_0.IFO and its spare copy are damaged or missing, so its VOB files come in as one video, without chapters.`,
    );
    return whole;
  }
  if (titles.some(({ cells }) => cells.some(({ last }) => (last + 1) * sectorBytes > bytesIn(vobs)))) {
    notes.push(`The video ends early: ${names[vobs.length - 1]} is cut off, or a file after it is missing.`);
  }
  if (titles.some(({ angles }) => angles)) notes.push('It has scenes with several angles, which may play mixed up.');
  return titles.map(({ cells }) => titleOf(cells, vobs));
}

/** In the disc's order. A title that plays the very same as an earlier one is left out. */
export async function findTitles(disc: Disc): Promise<{ titles: FoundTitle[]; notes: string[] }> {
  const notes: string[] = [];
  const listed = await readIfo(disc, 'VIDEO_TS', notes, readTitleList);
  if (!listed) notes.push('VIDEO_TS.IFO and its spare copy are damaged or missing, so the titles may be out of order.');
  const numbers = [...disc.files.keys()].flatMap((name) => Number(/^VTS_(\d\d)_[1-9]\.VOB$/.exec(name)?.[1]) || []);
  const sets = new Map<number, DiscTitle[]>();
  for (const set of new Set(numbers.toSorted((a, b) => a - b))) sets.set(set, await titlesOfSet(disc, set, notes));
  for (const set of new Set(listed?.map((title) => title.set))) {
    if (!sets.has(set)) notes.push(`VTS_${twoDigits(set)}_1.VOB is missing, and with it some of the disc’s video.`);
  }

  // What the list leaves out is someone's video all the same.
  const inOrder = [
    ...(listed ?? []).flatMap(({ set, within }) => sets.get(set)?.[within - 1] ?? []),
    ...[...sets.values()].flat(),
  ];
  const titles = new Map<string, FoundTitle>();
  for (const [at, title] of [...new Set(inOrder)].entries()) {
    const key = String(title.extents);
    const twin = titles.get(key);
    if (title.extents.length > 0 && (!twin || twin.chapters.length < title.chapters.length))
      titles.set(key, { ...title, number: twin?.number ?? at + 1 });
  }
  return { titles: [...titles.values()], notes };
}

const samples = 64;

/** CSS leaves each packet's header in the clear, and says there that the rest is scrambled. */
export async function isEncrypted(disc: Disc, { extents }: DiscTitle): Promise<boolean> {
  const sectors = Math.floor(bytesIn(extents) / sectorBytes);
  const places = new Set(Array.from({ length: samples }, (_, at) => Math.floor((sectors * at) / samples)));
  let scrambled = 0;
  for (const place of places) {
    const sector = await sectorOf(disc, extents, place);
    if (!isPack(sector)) continue;
    const packet = 14 + (sector.readUInt8(13) & 7);
    const pictureOrSound = [0x1bd, 0x1c0, 0x1e0].includes(sector.readUInt32BE(packet));
    if (pictureOrSound && (sector.readUInt8(packet + 6) & 0x30) !== 0) scrambled++;
  }
  // One may be damage.
  return scrambled > 1;
}
