import { stat, writeFile } from 'node:fs/promises';
import { withScratchFile } from './exiftool.ts';
import { headerDateBefore1970 } from './movie-header.ts';
import { addBlocks, tryExiftool, type Warn } from './photo.ts';
import { positionIn } from './position.ts';
import { readProbe } from './probe.ts';
import { readPart } from './read-part.ts';
import { avchdRecordingDate, dvRecordingDate } from './recording-date.ts';
import { addMissing, text, type Tags } from './tags.ts';

const headBytes = 4 * 1024 * 1024;

/** These have an index or sized parts, so exiftool steps over the pictures. In any other it might read to the end. */
const indexed = /^(?:mov|avi|matroska|asf)\b/;

async function askAboutVideo(path: string, container: string, warn: Warn): ReturnType<typeof tryExiftool> {
  if (indexed.test(container) || (await stat(path)).size <= headBytes) return tryExiftool(path, warn);
  return withScratchFile(path, async (start) => {
    await writeFile(start, await readPart(path, 0, headBytes));
    return tryExiftool(start, warn);
  }).catch(() => null);
}

async function recordingDate(path: string, container: string, codec: string | undefined): Promise<string | null> {
  if (codec === 'dvvideo') return dvRecordingDate(path);
  return container === 'mpegts' ? avchdRecordingDate(await readPart(path, 0, headBytes)) : null;
}

export async function readVideo(path: string, probe: unknown, warn: Warn): Promise<Tags> {
  const probed = readProbe(probe);
  const container = text(probed, 'Container:ContainerFormat') ?? '';
  const tags: Tags = new Map();

  const recorded = await recordingDate(path, container, text(probed, 'Container:VideoCodecName'));
  if (recorded) tags.set('Recording:DateTimeOriginal', recorded);
  const early = container.startsWith('mov') ? await headerDateBefore1970(path) : null;
  if (early) tags.set('Header:CreateDate', early);

  const found = await askAboutVideo(path, container, warn);
  // ffprobe measures the whole file. exiftool may have seen only its start, and reads DV's unset clock as 2070.
  const isBetterKnown = (key: string) => /:(?:Duration|VideoFrameRate)$|^DV:DateTimeOriginal$/.test(key);
  for (const [key, value] of found?.tags ?? []) if (!isBetterKnown(key)) tags.set(key, value);
  if (tags.has('QuickTime:CreateDate')) probed.delete('Container:CreateDate');
  if (text(tags, 'GPSCoordinates')) probed.delete('Container:GPSCoordinates');
  addBlocks(addMissing(tags, probed), found?.blocks ?? {}, warn);

  // The same labels as a photo's, so that one search finds both.
  const position = positionIn(tags);
  if (position) tags.set('GPS:GPSLatitude', position.lat).set('GPS:GPSLongitude', position.lon);
  return tags;
}
