import { createHash } from 'node:crypto';
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { LibraryView } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { RunOptions } from '#core/pool/index';
import type { SiteItem } from '#shared/site/model';
import { gainsWithin } from '#shared/sound';
import { adjustmentsKey } from '#shared/tape';
import type { WebPicture, WebVideo } from '../../workers/tasks.ts';
import { type Source, framed, framingKey, withSource } from '../items/index.ts';
import { locate } from '../media/index.ts';

/** An item converted for handing over. It says nothing of itself, so a new title costs no conversion. */
export interface WebCopy {
  /** Smallest first. A video's are of its poster. */
  pictures: WebPicture[];
  video?: WebVideo;
}

export const digestOf = (...parts: unknown[]) => createHash('sha256').update(JSON.stringify(parts)).digest('hex');

/** Change it when the conversion changes, and every copy is made again. */
const recipe = 1;

function videoKey({ file, clip, adjustments }: Source) {
  // Moving a cut changes the gains of two clips, and the others need not be converted again.
  const gains = clip && adjustments.gains ? gainsWithin(adjustments.gains, clip) : adjustments.gains;
  return digestOf(recipe, file.sha256, clip, adjustmentsKey({ ...adjustments, gains }));
}
export const copyKey = (source: Source) =>
  digestOf(videoKey(source), source.framing ? framingKey(source.framing) : source.poster);

/** Among the previews, so that emptying the trash removes it with them. */
function shelf({ layout }: LibraryView, id: number, source: Source, part: 'pictures' | 'video') {
  const folder = layout.frames(source.file.sha256);
  const prefix = `web-${id}-${part}-`;
  const stem = join(folder, prefix + (part === 'video' ? videoKey(source) : copyKey(source)).slice(0, 16));
  return {
    stem,
    /** Undefined unless every file is whole. Names are stored without their folder, since a library can be moved. */
    read<File extends { path: string; bytes: number }>(): File[] | undefined {
      try {
        const files = (JSON.parse(readFileSync(`${stem}.json`, 'utf8')) as File[]).map((file) => ({
          ...file,
          path: join(folder, file.path),
        }));
        return files.every(({ path, bytes }) => statOf(path)?.size === bytes) ? files : undefined;
      } catch {
        return undefined;
      }
    },
    keep<File extends { path: string }>(files: File[]): File[] {
      writeFileSync(`${stem}.json`, JSON.stringify(files.map((file) => ({ ...file, path: basename(file.path) }))));
      const outdated = readdirSync(folder).filter(
        (name) => name.startsWith(prefix) && !name.startsWith(basename(stem)),
      );
      for (const name of outdated) rmSync(join(folder, name), { force: true });
      return files;
    },
  };
}

export async function webCopy(
  library: LibraryView,
  { id, kind }: SiteItem,
  source: Source,
  options: RunOptions,
): Promise<WebCopy> {
  const { pool } = library;
  const stills = shelf(library, id, source, 'pictures');
  const picturesOf = async (path: string) =>
    stills.keep(
      await pool.run('webPictures', { path, stem: stills.stem, framed: framed(source) }, { signal: options.signal }),
    );
  if (kind === 'photo')
    return {
      pictures: stills.read<WebPicture>() ?? (await withSource(library, source, ({ path }) => picturesOf(path))),
    };

  const moving = shelf(library, id, source, 'video');
  const convert = () =>
    withSource(library, source, (tape) =>
      pool.run('webVideo', { tape, stretch: source.clip, to: `${moving.stem}.mp4` }, options),
    );
  const [video] = moving.read<WebVideo>() ?? moving.keep([await convert()]);
  return {
    video,
    pictures: stills.read<WebPicture>() ?? (await picturesOf((await locate(library, id, 'picture')).path)),
  };
}

/** Rough, and on the high side for clean pictures. */
const bytesPerPixel = 0.2;
const bitsPerPixelSecond = 5;

/** `every` counts the smaller pictures too, and a video's poster. */
export function copyBytes(library: LibraryView, item: SiteItem, source: Source, every: boolean): number {
  const { id, kind, width, height, duration } = item;
  const pixels = (side: number) => width * height * Math.min(1, side / Math.max(width, height)) ** 2;
  const sizes =
    shelf(library, id, source, 'pictures')
      .read<WebPicture>()
      ?.map(({ bytes }) => bytes) ?? [560, 1280, 2560].map((side) => pixels(side) * bytesPerPixel);
  const pictures = every ? sizes.reduce((sum, bytes) => sum + bytes) : kind === 'photo' ? (sizes.at(-1) ?? 0) : 0;
  if (kind === 'photo') return pictures;
  const rate = Math.min(12e6, pixels(1920) * bitsPerPixelSecond) + 160e3;
  return pictures + (shelf(library, id, source, 'video').read<WebVideo>()?.[0]?.bytes ?? ((duration ?? 0) * rate) / 8);
}
