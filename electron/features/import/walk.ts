import type { Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { type Layout, ownFolder } from '#core/layout';
import { isClutter } from '#core/location';
import { discFilesAmong } from '#shared/disc';
import { alphabetically } from '#shared/order';
import { systemCode, toFailure } from '#shared/refusal';
import { looksLikeCompanion, pairCompanions } from './companions.ts';

export interface Found {
  path: string;
  state: 'waiting' | 'failed' | 'skipped';
  reason: string | null;
  bytes: number;
  /** From the dropped folder down to the file's own. */
  folders: string[];
  companions: string[];
}

interface Entry {
  path: string;
  stats: Promise<Stats>;
}

const statsAtOnce = 250;

interface Listing {
  names: string[];
  companions: Map<string, string[]>;
  claimed: Set<string>;
  /** Those that make a DVD. */
  disc: string[];
}

const passedOver = (path: string, state: Found['state'], reason: string | null): Found => ({
  path,
  state,
  reason,
  bytes: 0,
  folders: [],
  companions: [],
});

function unreachable(path: string, error: unknown): Found {
  const garbled = systemCode(error) === 'ENOENT' && path.includes('\ufffd');
  const reason = garbled ? 'Its name is in an old character set. Rename it, and try again.' : toFailure(error).message;
  return passedOver(path, 'failed', reason);
}

async function list(folder: string): Promise<Listing> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => !isClutter(name));
  const files = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  const companions = pairCompanions(files);
  return {
    names: entries.map(({ name }) => name).toSorted(alphabetically),
    companions,
    claimed: new Set([...companions.values()].flat()),
    disc: discFilesAmong(basename(folder), files).toSorted(alphabetically),
  };
}

/** A DVD is found as its folder, whichever of its files was dropped. Its size is known once it has been looked at. */
const discIn = (path: string, folders: string[], { disc }: Listing): Found => ({
  ...passedOver(path, 'waiting', null),
  folders: folders.slice(0, /^video_ts$/i.test(basename(path)) ? -2 : -1),
  companions: disc.map((name) => join(path, name)),
});

/** Finds the files under what was dropped. Use one for each drop: it remembers the folders that it has listed. */
export class Walk {
  readonly #layout: Layout;
  readonly #besideDropped = new Map<string, Promise<Listing | null>>();

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  async *from(path: string): AsyncGenerator<Found> {
    if (isClutter(basename(path))) return;
    const real = await realpath(path).catch(() => path);
    if (`${real}${sep}`.startsWith(`${await realpath(this.#layout.own)}${sep}`)) {
      yield passedOver(path, 'skipped', 'It is one of the library’s own working files.');
      return;
    }
    const parent = dirname(path);
    const beside = this.#besideDropped.get(parent) ?? list(parent).catch(() => null);
    this.#besideDropped.set(parent, beside);
    const listing = await beside;
    if (listing?.disc.includes(basename(path))) yield discIn(parent, [], listing);
    else yield* this.#visit({ path, stats: stat(path) }, [], listing, new Set());
  }

  async *#visit(
    { path, stats }: Entry,
    folders: string[],
    beside: Listing | null,
    seen: Set<string>,
  ): AsyncGenerator<Found> {
    const name = basename(path);
    try {
      const entry = await stats;
      if (entry.isDirectory()) yield* this.#enter(path, [...folders, name], seen);
      else if (!entry.isFile()) yield passedOver(path, 'skipped', 'It is not an ordinary file.');
      else if (folders.length > 0 && (beside?.claimed.has(name) || beside?.disc.includes(name))) return;
      // A THM without its video is a small photo, and all that is left of it.
      else if (looksLikeCompanion(name) && !/\.thm$/i.test(name)) {
        yield passedOver(path, 'skipped', 'It describes a photo or video that is not being imported with it.');
      } else {
        const companions = (beside?.companions.get(name) ?? []).map((companion) => join(dirname(path), companion));
        yield { path, state: 'waiting', reason: null, bytes: entry.size, folders, companions };
      }
    } catch (error) {
      yield unreachable(path, error);
    }
  }

  async *#enter(path: string, folders: string[], seen: Set<string>): AsyncGenerator<Found> {
    const real = await realpath(path);
    // Dropping Pictures must not offer the library that lives in it.
    if (folders.length > 1 && (basename(path) === ownFolder || real === (await realpath(this.#layout.root)))) return;
    if (seen.has(real)) {
      yield passedOver(path, 'skipped', `It leads by a link to ${real}, which has been searched already.`);
      return;
    }
    seen.add(real);
    const listing = await list(path);
    if (listing.disc.length > 0) yield discIn(path, folders, listing);
    // One at a time, each answer would wait its turn behind the rows that are being read meanwhile.
    for (let at = 0; at < listing.names.length; at += statsAtOnce) {
      const paths = listing.names.slice(at, at + statsAtOnce).map((name) => join(path, name));
      const entries = paths.map((each) => ({ path: each, stats: stat(each) }));
      await Promise.allSettled(entries.map(({ stats }) => stats));
      for (const entry of entries) yield* this.#visit(entry, folders, listing, seen);
    }
  }
}
