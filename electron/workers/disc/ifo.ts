// The IFO files say what a DVD's titles are. Both readers throw on one that is damaged.
import { expectThat, sectorBytes } from './bytes.ts';

/** A stretch of a title set's VOB files, in sectors, with its last one. */
export interface Cell {
  first: number;
  last: number;
  seconds: number;
  startsChapter: boolean;
}

export interface SetTitle {
  cells: Cell[];
  /** It was filmed from several angles, of which these cells are the first. */
  angles: boolean;
}

const most = { titles: 99, chapters: 999, cells: 2_000 };

const upTo = (length: number) => Array.from({ length }, (_, at) => at);

function tableAt(ifo: Buffer, pointer: number): Buffer {
  const sector = ifo.readUInt32BE(pointer);
  expectThat(sector > 0);
  return ifo.subarray(sector * sectorBytes);
}

/** From VIDEO_TS.IFO: the disc's titles in order, each as its title set and its number there. */
export function readTitleList(ifo: Buffer): { set: number; within: number }[] {
  expectThat(ifo.toString('latin1', 0, 12) === 'DVDVIDEO-VMG');
  const table = tableAt(ifo, 0xc4);
  const count = table.readUInt16BE(0);
  expectThat(count > 0 && count <= most.titles);
  return upTo(count).map((at) => {
    const [set, within] = [table.readUInt8(14 + at * 12), table.readUInt8(15 + at * 12)];
    expectThat(set > 0 && set < 100 && within > 0 && within <= most.titles);
    return { set, within };
  });
}

/** Hours, minutes, seconds and frames in decimal digits, with the frame rate above the frames. */
function secondsAt(bytes: Buffer, at: number): number {
  const digits = (offset: number, mask = 0xff) => {
    const byte = bytes.readUInt8(at + offset) & mask;
    return (byte >> 4) * 10 + (byte & 15);
  };
  const pal = bytes.readUInt8(at + 3) >> 6 === 1;
  const whole = digits(0) * 3600 + digits(1) * 60 + digits(2);
  // NTSC's count has 30 frames to a second, which is a little long.
  return pal ? whole + digits(3, 0x3f) / 25 : ((whole * 30 + digits(3, 0x3f)) * 1001) / 30_000;
}

/** A program chain's cells. `programs` are those at which a chapter starts. */
function chainAt(chain: Buffer, programs: number[]): SetTitle {
  const [programCount, cellCount] = [chain.readUInt8(2), chain.readUInt8(3)];
  const [map, list] = [chain.readUInt16BE(0xe6), chain.readUInt16BE(0xe8)];
  expectThat(cellCount > 0 && map >= 0xec && list >= 0xec);
  const entries = programs.map((program) => {
    expectThat(program > 0 && program <= programCount);
    return chain.readUInt8(map + program - 1) - 1;
  });
  expectThat(entries.every((cell) => cell >= 0 && cell < cellCount));
  const angleOf = (cell: number) => {
    const kind = chain.readUInt8(list + cell * 24);
    return ((kind >> 4) & 3) === 1 ? kind >> 6 : 0;
  };
  const cells = upTo(cellCount)
    .filter((cell) => cell >= Math.min(...entries) && angleOf(cell) <= 1)
    .map((cell) => {
      const at = list + cell * 24;
      const [first, last] = [chain.readUInt32BE(at + 8), chain.readUInt32BE(at + 20)];
      return { first, last, seconds: secondsAt(chain, at + 4), startsChapter: entries.includes(cell) };
    });
  return { cells, angles: upTo(cellCount).some((cell) => angleOf(cell) > 0) };
}

/** From VTS_01_0.IFO and its like: the set's titles in order. */
export function readTitleSet(ifo: Buffer): SetTitle[] {
  expectThat(ifo.toString('latin1', 0, 12) === 'DVDVIDEO-VTS');
  const sectors = ifo.readUInt32BE(0x0c) + 1 - ifo.readUInt32BE(0xc4);
  const [chapters, chains] = [tableAt(ifo, 0xc8), tableAt(ifo, 0xcc)];
  const count = chapters.readUInt16BE(0);
  expectThat(count > 0 && count <= most.titles);

  return upTo(count).map((title) => {
    const from = chapters.readUInt32BE(8 + title * 4);
    const to = title + 1 < count ? chapters.readUInt32BE(12 + title * 4) : chapters.readUInt32BE(4) + 1;
    const length = Math.floor((to - from) / 4);
    expectThat(length > 0 && length <= most.chapters);
    const chainOf = (at: number) => chapters.readUInt16BE(from + at * 4);
    const read = [...new Set(upTo(length).map(chainOf))].map((chain) => {
      const places = upTo(length).filter((at) => chainOf(at) === chain);
      expectThat(chain > 0 && chain <= chains.readUInt16BE(0));
      const programs = places.map((at) => chapters.readUInt16BE(from + at * 4 + 2));
      return chainAt(chains.subarray(chains.readUInt32BE(4 + chain * 8)), programs);
    });
    const cells = read.flatMap((chain) => chain.cells);
    expectThat(cells.length > 0 && cells.length <= most.cells);
    expectThat(cells.every(({ first, last }) => first <= last && last < sectors));
    return { cells, angles: read.some(({ angles }) => angles) };
  });
}
