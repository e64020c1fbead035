import { constants, mkdirSync, statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename, dirname, join, posix } from 'node:path';
import type { ItemFiles } from '#shared/site/model';
import { copyKey, digestOf, webCopy } from './copies.ts';
import type { Parcel } from './delivery.ts';
import { originalExtension, withDownload } from './download.ts';
import type { Makings } from './round.ts';

/** All that goes into a file. */
export function captionOf({ item: { title, description, date, offset, position } }: Makings) {
  return { caption: { title, description, date, offset }, position };
}

export const contentOf = (makings: Makings) => digestOf(copyKey(makings.source), captionOf(makings));

/** An item's files for a site, whose own folder is `root`. Their names change with their content, so no cache shows an old one. */
export function siteParcel(makings: Makings, root: string, originals: boolean): Parcel<ItemFiles> {
  const { library, item, source, options } = makings;
  const extension = originals ? originalExtension(makings) : null;
  const id = digestOf(root, item.id, contentOf(makings), extension);
  // A folder on a memory stick holds only so many names.
  const stem = `media/${Math.floor(item.id / 1_000)}/${item.id}-${id.slice(0, 10)}`;
  return {
    id,
    async make(folder) {
      const place = (path: string) => join(folder, root, path);
      const copy = await webCopy(library, item, source, options);
      const { signal } = options;
      const pictures = copy.pictures.map(({ width, height }) => ({
        path: `${stem}-${Math.max(width, height)}.jpg`,
        width,
        height,
      }));
      const files = copy.pictures.map(({ path }, at) => ({ from: path, to: place(pictures[at]?.path ?? '') }));
      await library.pool.run('captionPictures', { files, ...captionOf(makings) }, { signal });
      const info: ItemFiles = { pictures };
      const sized = (path: string) => ({ path, bytes: statSync(place(path)).size });
      if (copy.video) {
        await library.pool.run(
          'captionVideo',
          { video: copy.video, stem: place(stem), ...captionOf(makings) },
          { signal },
        );
        info.video = sized(`${stem}.mp4`);
      }
      if (extension) {
        const path = `${stem}-original.${extension}`;
        await withDownload(makings, (original) => copyFile(original, place(path), constants.COPYFILE_FICLONE));
        info.original = sized(path);
      }
      const paths = [...pictures, info.video, info.original].flatMap((file) =>
        file ? posix.join(root, file.path) : [],
      );
      return { paths, info };
    },
  };
}

/** What a memory stick's FAT32 takes, with room to spare. */
const mostBytes = 4_000_000_000;

/** One picture or video, named `stem`. A long video comes in parts. */
export function plainParcel(makings: Makings, stem: string): Parcel<null> {
  const { library, item, source, options } = makings;
  return {
    id: digestOf(stem, contentOf(makings)),
    async make(folder) {
      const { pictures, video } = await webCopy(library, item, source, options);
      const [to, { signal }] = [join(folder, stem), options];
      mkdirSync(dirname(to), { recursive: true });
      if (video) {
        const parts = await library.pool.run(
          'captionVideo',
          { video, stem: to, mostBytes, ...captionOf(makings) },
          { signal },
        );
        return { paths: parts.map((part) => posix.join(posix.dirname(stem), basename(part))), info: null };
      }
      const files = [{ from: pictures.at(-1)?.path ?? '', to: `${to}.jpg` }];
      await library.pool.run('captionPictures', { files, ...captionOf(makings) }, { signal });
      return { paths: [`${stem}.jpg`], info: null };
    },
  };
}
