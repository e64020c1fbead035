import { mkdirSync, mkdtempSync, statSync } from 'node:fs';
import { open, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Part, type SealedItem, pieceLocker } from '#shared/site/vault';
import {
  type Makings,
  type Parcel,
  captionOf,
  contentOf,
  digestOf,
  originalExtension,
  webCopy,
  withDownload,
  writeInto,
} from '../export/index.ts';

/** Some hosts take no file over 25 MB, and a phone holds a whole piece in memory. */
const pieceBytes = 16_000_000;

export type Sealed = Omit<SealedItem, 'key'>;

/** An item's files, encrypted. Nothing in the clear ever lies at the destination, even for a moment. */
export function sealedParcel(makings: Makings, key: string, originals: boolean): Parcel<Sealed> {
  const { library, item, source, options } = makings;
  const extension = originals ? originalExtension(makings) : null;
  const version = digestOf(contentOf(makings), extension).slice(0, 16);
  const { signal } = options;

  async function sealInto(folder: string, scratch: string) {
    const paths: string[] = [];
    async function seal(part: Part, index: number, plain: Uint8Array) {
      signal?.throwIfAborted();
      const locker = await pieceLocker({ key, version }, item.id, part, index);
      writeInto(folder, locker.path, await locker.seal(plain));
      paths.push(locker.path);
    }
    async function sealPieces(part: Part, path: string, pieces: { offset: number; bytes: number }[]) {
      await using file = await open(path);
      for (const [index, { offset, bytes }] of pieces.entries()) {
        await seal(part, index, (await file.read(Buffer.alloc(bytes), 0, bytes, offset)).buffer);
      }
    }

    const { pictures, video } = await webCopy(library, item, source, options);
    const files = pictures.map(({ path }, at) => ({ from: path, to: join(scratch, `${at}.jpg`) }));
    await library.pool.run('captionPictures', { files, ...captionOf(makings) }, { signal });
    for (const [index, { to }] of files.entries()) await seal('picture', index, await readFile(to));
    const info: Sealed = { version, pictures: pictures.map(({ width, height }) => ({ width, height })) };

    if (video) {
      const to = join(scratch, 'video.mp4');
      const fragments = await library.pool.run('fragmentVideo', { video, to, ...captionOf(makings) }, { signal });
      await sealPieces('video', to, fragments);
      const type = `video/mp4; codecs="avc1.64002a${video.sound ? ', mp4a.40.2' : ''}"`;
      const starts = fragments.slice(1).map(({ time }) => Math.round(time * 1_000) / 1_000);
      info.video = { type, duration: video.duration, starts, bytes: video.bytes };
    }
    if (extension)
      await withDownload(makings, async (path) => {
        const bytes = statSync(path).size;
        const pieces = Array.from({ length: Math.ceil(bytes / pieceBytes) }, (_, at) => ({
          offset: at * pieceBytes,
          bytes: Math.min(pieceBytes, bytes - at * pieceBytes),
        }));
        await sealPieces('original', path, pieces);
        info.original = { extension, pieces: pieces.length, bytes };
      });
    return { paths, info };
  }

  return {
    id: digestOf(key, item.id, version),
    make(folder) {
      mkdirSync(library.layout.outgoing, { recursive: true });
      const scratch = mkdtempSync(join(library.layout.outgoing, 'clear-'));
      return sealInto(folder, scratch).finally(() => rm(scratch, { recursive: true, force: true }));
    },
  };
}
