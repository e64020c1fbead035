// Reads exported and published sites as their visitors can.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { indexLocker, pieceLocker } from '#shared/site/vault';
import { filesIn } from './media.js';

export const everyByte = (folder) =>
  filesIn(folder).flatMap((path) => [Buffer.from(path), readFileSync(join(folder, path))]);

/** Each file's name, with what changes if it is written again. */
export const stampsIn = (folder) =>
  new Map(filesIn(folder).map((path) => [path, statSync(join(folder, path), { bigint: true }).ctimeNs]));

export function expectNoDeadLinks(folder) {
  const pages = filesIn(folder).filter((path) => path.endsWith('.html') && !path.startsWith('.'));
  expect(pages).toContain('index.html');
  const dead = pages.flatMap((page) =>
    [...readFileSync(join(folder, page), 'utf8').matchAll(/ (?:href|src|poster)="((?!data:|https?:)[^"]+)"/g)]
      .map(([, link]) => join(folder, dirname(page), link))
      .filter((path) => !existsSync(path)),
  );
  expect(dead).toEqual([]);
}

/** `read` gives a file of the site, or null. Null if the link opens nothing. */
export async function openLink(read, link) {
  const unlock = async (locker) => {
    const sealed = await read(locker.path);
    return sealed && Buffer.from(await locker.open(sealed));
  };
  const text = await unlock(await indexLocker(link.split('#')[1]));
  if (!text) return null;
  const index = JSON.parse(text);
  const piece = async (id, part, at) => unlock(await pieceLocker(index.sealed[id], id, part, at));
  const pieces = Object.entries(index.sealed).flatMap(([id, { pictures, video }]) => [
    ...pictures.map((_, at) => [Number(id), 'picture', at]),
    ...(video ? [0, ...video.starts].map((_, at) => [Number(id), 'video', at]) : []),
  ]);
  return {
    ...index,
    piece,
    everyByte: async () => [text, ...(await Promise.all(pieces.map((each) => piece(...each))))],
  };
}

export const readerOf = (folder) => async (path) =>
  existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : null;
