// From what the user gave to an address that is safe to keep and to use.
import { randomBytes } from 'node:crypto';
import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { z } from 'zod';
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { statOf } from '#core/files/disk';
import { realPlace } from '#core/files/volumes';
import { type Layout, exportList, layoutOf, storeMarker, storeSubfolder } from '#core/layout';
import type { Pool } from '#core/pool/index';
import { endpointOf, isRemote, runRclone, s3Settings, within } from '#core/rclone';
import type { storePlace } from '#shared/commands/stores';
import { pathKey } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';

const rclone = { name: 'rclone' };
const secretSetting = /,\s*\w*(secret|pass|token|key|credential|sas_url)\w*\s*=/i;

/** Straight into its file: "rclone config create" takes keys as arguments, which any program on the computer can read. */
async function handToRclone(pool: Pool, type: string, settings: Record<string, string>): Promise<string> {
  const name = `homereel-${randomBytes(4).toString('hex')}`;
  const lines = Object.entries({ type, ...settings }).flatMap(([key, value]) => (value ? `${key} = ${value}` : []));
  if (lines.some((line) => /\p{Cc}/u.test(line))) throw new Refusal('usage', 'A key cannot have a line break in it.');
  const path = (await runRclone(pool, rclone, ['config', 'file']))?.toString().trim().split(/\r?\n/).at(-1) ?? '';
  if (!isAbsolute(path) || (statOf(path) && readFileSync(path, 'utf8').includes('RCLONE_ENCRYPT_V')))
    throw new Refusal(
      'impossible',
      'rclone’s settings are locked. Set the remote up with "rclone config", and give its name.',
    );
  mkdirSync(dirname(path), { recursive: true });
  appendFileSync(path, ['', `[${name}]`, ...lines, ''].join('\n'), { mode: 0o600, flush: true });
  return name;
}

/** `:s3,key=value,other="a,b":bucket`. Null if it is no such thing. */
export function readConnection(
  address: string,
): { type: string; settings: Record<string, string>; path: string } | null {
  const setting = /,(\w+)(?:=(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)'|([^,:]*)))?/y;
  const [start = '', type] = /^:(\w+)/.exec(address) ?? [];
  const settings: [string, string][] = [];
  let at = (setting.lastIndex = start.length);
  for (let found; (found = setting.exec(address)); at = setting.lastIndex) {
    const [, key = '', double, single, bare = 'true'] = found;
    settings.push([key, double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'") ?? bare]);
  }
  return type && address[at] === ':'
    ? { type, settings: Object.fromEntries(settings), path: address.slice(at + 1) }
    : null;
}

/** No key is ever in the address. Where it gave any, rclone now has a remote for them, which `forget` takes back. */
export async function addressOf(pool: Pool, place: z.output<typeof storePlace>) {
  async function made(type: string, settings: Record<string, string>, path: string) {
    const remote = await handToRclone(pool, type, settings);
    return {
      address: `${remote}:${path}`,
      forget: () => runRclone(pool, rclone, ['config', 'delete', remote]).catch(() => {}),
    };
  }
  if (typeof place !== 'string')
    return made('s3', s3Settings({ ...place, endpoint: endpointOf(place.endpoint) }), place.bucket);
  if (/^[a-z][\w+]+:\/\//i.test(place))
    throw new Refusal(
      'usage',
      'A store is a folder, or an rclone remote such as backblaze:photos. "rclone config" sets one up.',
    );
  if (!isRemote(place)) {
    const inner = join(resolve(place), storeSubfolder);
    return { address: statOf(join(inner, storeMarker)) ? inner : resolve(place), forget: async () => {} };
  }
  if (!secretSetting.test(place)) return { address: place, forget: async () => {} };
  const connection = readConnection(place);
  if (!connection)
    throw new Refusal('usage', 'Keys stay with rclone. Set the remote up with "rclone config", and give its name.');
  return made(connection.type, connection.settings, connection.path);
}

/** Where it is on this computer's own disks, if it is. */
export async function folderOf(pool: Pool, address: string): Promise<string | null> {
  if (!isRemote(address)) return address;
  const printed = await runRclone(pool, { name: address }, ['backend', 'features', '--', address]);
  const { String: words = '', Root = '' } = JSON.parse(printed?.toString() || '{}') as Record<string, string>;
  return words.startsWith('Local file system') ? resolve(Root) : null;
}

export function refuseUnsafeFolder(layout: Layout, folder: string): void {
  const place = realPlace(folder);
  if ([layout.root, layout.originals].some((own) => layoutOf(realPlace(own)).relative(place) !== null))
    throw new Refusal('usage', `${folder} is inside the library. A store belongs on another drive.`);
  for (let above = place; above !== dirname(above); above = dirname(above)) {
    if (statOf(join(above, exportList))) throw handedOut(folder);
  }
}

/** For an export or a site: whoever got a folder that holds a store would get every private original. */
export function refuseNearStore(db: ReadDb, to: string): void {
  const asFolder = (address: string) =>
    pathKey(within(isRemote(address) ? address : realPlace(address).replaceAll('\\', '/'), ''));
  for (const { name, address } of db.all<{ name: string; address: string }>(sql`SELECT name, address FROM store`)) {
    const [ours, theirs] = [asFolder(address), asFolder(to)];
    if (ours.startsWith(theirs) || theirs.startsWith(ours))
      throw new Refusal(
        'usage',
        `${to} is a store, holds one or lies in one: “${name}”, which has private things. Choose another place.`,
      );
  }
}

export const handedOut = (address: string) =>
  new Refusal('usage', `${address} is part of an export or a published site, and a store holds private things too.`);

/** Asks as a stranger would. */
export async function isOpenToAll(place: z.output<typeof storePlace>): Promise<boolean> {
  if (typeof place === 'string') return false;
  const url = `${endpointOf(place.endpoint)}/${place.bucket.replace(/\/$/, '')}/${storeMarker}`;
  const answer = await fetch(url, { signal: AbortSignal.timeout(15_000), redirect: 'manual' }).catch(() => null);
  return answer?.status === 200;
}
