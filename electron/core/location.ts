import { execFile } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { systemCode } from '#shared/refusal';
import type { FolderCheck } from '#shared/shell';
import { realPlace } from './files/volumes.ts';
import { layoutOf } from './layout.ts';

const clutter =
  /^(\._.*|\.ds_store|(eh)?thumbs\.db|desktop\.ini|\.directory|\.localized|__macosx|@eadir|lost\+found|\.trash(es|-\d+)?|\.spotlight-v100|\.fseventsd|\.temporaryitems|\.thumbnails|\$recycle\.bin|system volume information)$/i;

/** What systems leave in folders, and nobody put there. */
export const isClutter = (name: string) => clutter.test(name);

export function holdsNothing(folder: string): boolean {
  try {
    return readdirSync(folder).every(isClutter);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return true;
    throw error;
  }
}

const isLibrary = (folder: string) => [layoutOf(folder).own, layoutOf(folder).libraryFile].some(existsSync);

export async function checkFolder(chosen: string): Promise<FolderCheck> {
  const folder = resolve(chosen);
  let inside = join(folder, 'Homereel');
  for (let n = 2; existsSync(inside) && !isLibrary(inside); n++) inside = join(folder, `Homereel ${n}`);
  return {
    holds: isLibrary(folder) ? 'library' : holdsNothing(folder) ? 'nothing' : 'occupied',
    inside,
    warning: await warningFor(folder),
  };
}

const advice = 'Keep the library on this computer’s own disk, or on a drive that is plugged into it.';

async function warningFor(folder: string): Promise<string | null> {
  const real = realPlace(folder);
  const service = syncService(real);
  if (service) {
    return `${folder} is synced by ${service}, which copies the catalogue while it is being written, and can damage it or swap your originals for placeholders. ${advice}`;
  }
  // Windows resolves a mapped drive to its \\server\share path.
  const shared = process.platform === 'win32' ? real.startsWith('\\\\') : isOnShare(real, await mounts());
  return shared
    ? `${folder} is on a network share, where a dropped connection or a second computer can damage the catalogue. ${advice}`
    : null;
}

const syncedFolders: [service: string, name: RegExp, markers: string[]][] = [
  ['Dropbox', /^Dropbox( \(.+\)|-.+)?$/i, ['.dropbox', '.dropbox.cache']],
  ['OneDrive', /^OneDrive( ?-.+)?$/i, []],
  ['Google Drive', /^(Google ?Drive(-.+)?|My Drive)$/i, ['.tmp.drivedownload']],
  ['iCloud', /^(iCloud ?Drive|Mobile Documents)$/i, []],
  ['Nextcloud', /^(Nextcloud|ownCloud)$/i, ['.nextcloudsync.log', '.owncloudsync.log']],
  ['Syncthing', /^Syncthing$/i, ['.stfolder']],
  ['a cloud service', /^(CloudStorage|pCloud ?Drive|MEGA(sync)?|Box Sync|SynologyDrive|Proton Drive)$/i, []],
];

function syncService(path: string): string | null {
  // The home folder holds these programs' settings under the same names as their markers.
  for (let at = path; at !== dirname(at) && at !== homedir(); at = dirname(at)) {
    const folder = at;
    const found = syncedFolders.find(
      ([, name, markers]) => name.test(basename(folder)) || markers.some((marker) => existsSync(join(folder, marker))),
    );
    if (found) return found[0];
  }
  return null;
}

export interface Mount {
  at: string;
  type: string;
}

const networkTypes = /^(nfs\d?|cifs|smb.*|afpfs|afs|webdav|davfs|ceph|fuse\.(sshfs|rclone|gvfsd-fuse|glusterfs|s3fs))$/;

export function isOnShare(path: string, table: Mount[]): boolean {
  const holders = table.filter(({ at }) => at === '/' || path === at || path.startsWith(`${at}/`));
  const nearest = holders.toSorted((a, b) => a.at.length - b.at.length).at(-1);
  return networkTypes.test(nearest?.type ?? '');
}

/** Reads Linux's `/proc/mounts`, or what macOS's `mount` prints. */
export function parseMounts(text: string): Mount[] {
  return text.split('\n').flatMap((line) => {
    const [, at, type] = /^.+? on (\/.*) \((\w+)[^()]*\)$/.exec(line) ?? /^\S+ (\/\S*) (\S+) /.exec(line) ?? [];
    if (!at || !type) return [];
    return { at: at.replaceAll(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8))), type };
  });
}

async function mounts(): Promise<Mount[]> {
  if (statSync('/proc/mounts', { throwIfNoEntry: false })) return parseMounts(readFileSync('/proc/mounts', 'utf8'));
  const printed = await promisify(execFile)('/sbin/mount').catch(() => null);
  return parseMounts(printed?.stdout ?? '');
}
