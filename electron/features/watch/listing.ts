import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { statOf } from '#core/files/disk';
import { type Layout, exportList, ownFolder, storeMarker } from '#core/layout';
import { Refusal } from '#shared/refusal';
import { formatNumber } from '#shared/words';
import { type Arrival, Walk, stampOf, stampOfAll } from '../import/index.ts';
import { isTemporary, kindByName } from './names.ts';

export interface Present extends Omit<Arrival, 'caution'> {
  kind: 'photo' | 'video' | 'disc';
  /** When it or a sidecar last changed in any way, by the clock of its disk. */
  changed: number;
}

const mostFiles = 50_000;
const statsAtOnce = 250;

/** An export, a store or another library: what Homereel wrote itself is no arrival. */
function ownFolders(top: string) {
  const known = new Map([[dirname(top), false]]);
  return function isOwn(folder: string): boolean {
    const own =
      known.get(folder) ??
      (isOwn(dirname(folder)) || [exportList, storeMarker, ownFolder].some((name) => statOf(join(folder, name))));
    known.set(folder, own);
    return own;
  };
}

async function described(path: string, folders: string[], companions: string[]): Promise<Present | null> {
  const [own, ...beside] = await Promise.all([path, ...companions].map((each) => stat(each).catch(() => null)));
  if (!own) return null;
  const kind = own.isDirectory() ? 'disc' : kindByName(path);
  if (!kind) return null;
  const stamps = stampOfAll(companions, beside);
  return {
    path,
    kind,
    folders,
    companions,
    bytes: kind === 'disc' ? 0 : own.size,
    stamp: kind === 'disc' ? stamps : stampOf(own),
    beside: stamps,
    changed: Math.max(...[own, ...beside].map((stats) => stats?.ctimeMs ?? 0)),
  };
}

/** The photos, videos and DVDs below a folder, in the order of their names, and how many other files there are. */
export async function listFolder(layout: Layout, folder: string) {
  const isOwn = ownFolders(folder);
  const found = [];
  for await (const each of new Walk(layout).from(folder)) {
    if (found.push(each) > mostFiles) {
      const most = formatNumber(mostFiles);
      throw new Refusal('impossible', `It holds more than ${most} files. Choose a folder that is only for new ones.`);
    }
  }
  const files = found.filter(
    ({ path, state, folders }) =>
      state === 'waiting' && ![...folders.slice(1), basename(path)].some(isTemporary) && !isOwn(dirname(path)),
  );
  const present: Present[] = [];
  for (let at = 0; at < files.length; at += statsAtOnce) {
    const some = files.slice(at, at + statsAtOnce);
    const all = await Promise.all(some.map((file) => described(file.path, file.folders.slice(1), file.companions)));
    present.push(...all.filter((file) => file !== null));
  }
  return { present, others: files.length - present.length };
}
