import { saveName } from '#shared/site/book';
import type { SiteItem } from '#shared/site/model';
import { type GuestIndex, type Locker, type Part, type SealedItem, pieceLocker } from '#shared/site/vault';
import { type Media, clearMedia, download, mountVideo, pictureFor } from './media.ts';
import { canStream, stream } from './stream.ts';
import { tell } from './trouble.ts';

/** Null where there is no such file. Some hosts answer 403 for that, and some their home page. */
export async function fetchSealed({ path, open }: Locker, init?: RequestInit) {
  const response = await fetch(path, init).catch((error: unknown) => {
    throw init?.signal?.aborted
      ? error
      : new Error('The site cannot be reached. Check your connection, and try again.');
  });
  if ([403, 404, 410].includes(response.status) || response.headers.get('Content-Type')?.startsWith('text/html'))
    return null;
  if (!response.ok) throw new Error(`The site’s host answered ${response.status}. Try again later.`);
  return open(new Uint8Array(await response.arrayBuffer())).catch(() => {
    throw new Error('A file of this site has been damaged or changed, so it is not shown.');
  });
}

/** Decrypted pictures stay in memory until this many newer ones have come. */
const picturesKept = 600;

export function sealedMedia({ clear: files, sealed }: GuestIndex): Media {
  const clear = clearMedia(files, '');
  const pictures = new Map<string, Promise<string>>();

  async function piece(id: number, part: Part, index: number, signal?: AbortSignal) {
    const bytes = await fetchSealed(await pieceLocker(sealed[id] as SealedItem, id, part, index), { signal });
    if (!bytes) throw new Error('This has changed since the page was opened. Load the page again.');
    return bytes;
  }

  async function whole(id: number, part: Part, indexes: number[], type: string) {
    const blobs: Blob[] = [];
    for (const index of indexes) blobs.push(new Blob([await piece(id, part, index)]));
    return URL.createObjectURL(new Blob(blobs, { type }));
  }
  const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
  const wholeVideo = (id: number) => whole(id, 'video', upTo((sealed[id]?.video?.starts.length ?? 0) + 1), 'video/mp4');

  function picture(item: SiteItem, width: number): Promise<string> {
    const own = sealed[item.id];
    if (!own) return clear.picture(item, width);
    const index = pictureFor(own.pictures, width);
    const key = `${item.id} ${index}`;
    const address = pictures.get(key) ?? whole(item.id, 'picture', [index], 'image/jpeg');
    pictures.delete(key);
    pictures.set(key, address);
    address.catch(() => pictures.delete(key));
    for (const [old, unused] of pictures) {
      if (pictures.size <= picturesKept) break;
      pictures.delete(old);
      unused.then((url) => URL.revokeObjectURL(url)).catch(() => {});
    }
    return address;
  }

  return {
    picture,
    original: (item) => sealed[item.id]?.original?.bytes ?? clear.original(item),
    play(item, holder, atOnce) {
      const video = sealed[item.id]?.video;
      if (!video) return clear.play(item, holder, atOnce);
      return mountVideo(holder, picture(item, 1280), atOnce, (element) => {
        if (canStream(video.type))
          return stream(element, video, (index, signal) => piece(item.id, 'video', index, signal));
        // An iPhone from before iOS 17.1 can only be given the whole of it.
        wholeVideo(item.id).then((address) => element.isConnected && (element.src = address), tell);
        return () => URL.revokeObjectURL(element.src);
      });
    },
    async save(item, asOriginal) {
      const { video, original } = sealed[item.id] ?? {};
      if (!sealed[item.id]) return clear.save(item, asOriginal);
      if (!video && !asOriginal) return download(await picture(item, Infinity), saveName(item, '.jpg'));
      const address = await (asOriginal && original
        ? whole(item.id, 'original', upTo(original.pieces), 'application/octet-stream')
        : wholeVideo(item.id));
      download(address, saveName(item, asOriginal ? `.${original?.extension}` : '.mp4'));
      setTimeout(() => URL.revokeObjectURL(address), 600_000);
    },
  };
}
