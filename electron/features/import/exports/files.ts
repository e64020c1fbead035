import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, sep } from 'node:path';
import { isClutter } from '#core/location';
import { Refusal } from '#shared/refusal';
import { formatBytes } from '#shared/words';
import { type ZipEntry, readEntry, streamEntry } from '../../../zip/entry.ts';
import { listZip } from '../../../zip/list.ts';
import { pairCompanions } from '../companions.ts';
import type { ExportFile } from './adapter.ts';

export const recordBytes = 8_000_000;
const readAtOnce = 1_000_000;

/** A file on the disk, or with `entry` one in a zip. */
export class Source implements ExportFile {
  readonly path: string;
  readonly name: string;
  readonly folders: string[];
  readonly bytes: number;
  readonly entry: ZipEntry | null;
  /** The sidecars beside it in its zip. */
  companions: Source[] = [];

  constructor(path: string, folders: string[], bytes: number, entry: ZipEntry | null = null) {
    this.path = path;
    this.name = basename(path);
    this.folders = folders;
    this.bytes = bytes;
    this.entry = entry;
  }

  get zipped(): boolean {
    return this.entry !== null;
  }

  stream(): AsyncIterable<Buffer> {
    return this.entry ? streamEntry(this.entry) : createReadStream(this.path);
  }

  async head(bytes: number): Promise<Buffer> {
    try {
      return (await this.#upTo(bytes)).subarray(0, bytes);
    } catch {
      return Buffer.alloc(0);
    }
  }

  async read(most = recordBytes): Promise<Buffer> {
    if (this.bytes > most) {
      throw new Refusal('unreadable', `It has ${formatBytes(this.bytes)}, and the limit is ${formatBytes(most)}.`);
    }
    return this.entry ? this.#upTo(Infinity) : readFile(this.path);
  }

  async #upTo(bytes: number): Promise<Buffer> {
    if (this.entry && this.bytes <= readAtOnce) return readEntry(this.entry);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of this.stream()) {
      chunks.push(chunk);
      if ((length += chunk.length) >= bytes) break;
    }
    return Buffer.concat(chunks);
  }
}

export async function openZip(zip: string, signal: AbortSignal): Promise<{ files: Source[]; damage: string | null }> {
  const { files: listed, damage } = await listZip(zip, signal);
  const seen = new Map<string, number>();
  const all = listed
    .filter(({ levels }) => !levels.some(isClutter))
    .map(({ levels, entry }) => {
      // A zip may hold two files of one name, and each needs a row.
      const times = (seen.get(levels.join('/')) ?? 0) + 1;
      seen.set(levels.join('/'), times);
      const path = [times > 1 ? `${zip} (${times})` : zip, ...levels].join(sep);
      return new Source(path, levels.slice(0, -1), entry.bytes, entry);
    });
  const claimed = new Set<Source>();
  for (const beside of Map.groupBy(all, ({ path, name }) => path.slice(0, -name.length)).values()) {
    const named = new Map(beside.filter(({ entry }) => !entry?.refused).map((file) => [file.name, file]));
    for (const [name, companions] of pairCompanions([...named.keys()])) {
      const file = named.get(name) as Source;
      file.companions = companions.flatMap((companion) => named.get(companion) ?? []);
      for (const companion of file.companions) claimed.add(companion);
    }
  }
  return { files: all.filter((file) => !claimed.has(file)), damage };
}
