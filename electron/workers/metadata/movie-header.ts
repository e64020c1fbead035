import { fromSeconds } from './dates.ts';
import { readPart } from './read-part.ts';

const secondsFrom1904To1970 = 2_082_844_800;
const maxBoxes = 256;

/** Where the contents of the first box of that type start. */
async function findBox(path: string, type: string, from: number): Promise<number | null> {
  for (let at = from, count = 0; count < maxBoxes; count++) {
    const header = await readPart(path, at, 16);
    if (header.length < 16) return null;
    const isLong = header.readUInt32BE(0) === 1;
    if (header.toString('latin1', 4, 8) === type) return at + (isLong ? 16 : 8);
    const size = isLong ? Number(header.readBigUInt64BE(8)) : header.readUInt32BE(0);
    if (size < 8) return null;
    at += size;
  }
  return null;
}

/**
 * The date in the header of an MP4 or MOV, if it lies before 1970. ffprobe and exiftool both take such a count for a
 * writer's slip and silently add 66 years.
 */
export async function headerDateBefore1970(path: string): Promise<string | null> {
  const movie = await findBox(path, 'moov', 0);
  const start = movie === null ? null : await findBox(path, 'mvhd', movie);
  const header = start === null ? null : await readPart(path, start, 12);
  if (header?.length !== 12) return null;
  const seconds = header[0] === 1 ? Number(header.readBigUInt64BE(4)) : header.readUInt32BE(4);
  return seconds > 0 && seconds < secondsFrom1904To1970 ? fromSeconds(seconds - secondsFrom1904To1970) : null;
}
