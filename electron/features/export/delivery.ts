import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { exportList, storeMarker } from '#core/layout';
import type { Delivered } from '#shared/commands/export';
import { Refusal } from '#shared/refusal';
import type { Destination } from './destination.ts';

/** Some files that are made together. */
export interface Parcel<Info> {
  /** Changes whenever its files would. */
  id: string;
  /** Writes its files at their paths below `folder`. `info` is what pages need to know of them, and is kept. */
  make(folder: string): Promise<{ paths: string[]; info: Info }>;
}

/** A published site's list would give away its unguessable addresses, so it is sealed. */
export interface Sealing {
  seal(list: Buffer): Promise<Uint8Array>;
  open(sealed: Buffer): Promise<Uint8Array>;
}

// The list lies where anyone could have changed it, and must never lead out of its folder.
const ownPath = z.string().regex(/^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/);
const listShape = z.object({
  version: z.literal(1),
  /** The sizes at which each file is Homereel's own. There are two while it is being replaced. */
  files: z.array(z.tuple([ownPath, z.array(z.number())])),
  parcels: z.array(z.tuple([z.string(), z.object({ paths: z.array(ownPath), info: z.unknown() })])),
});

interface Made {
  paths: string[];
  info: unknown;
}

const batchBytes = 256e6;
const batchMilliseconds = 10_000;

export function writeInto(folder: string, path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

/**
 * Brings a destination up to date. Its list says which files Homereel wrote, and is written before they are, so a kill
 * leaves none unaccounted for. No other file is ever replaced or removed.
 */
export class Delivery {
  readonly #to: Destination;
  readonly #sealing?: Sealing;
  #files = new Map<string, number[]>();
  #parcels = new Map<string, Made>();
  /** Parcels that are made, with their files' sizes, and not yet put. */
  #batch: (Made & { id: string; sizes: number[] })[] = [];
  #batchSince = performance.now();
  #flushing = Promise.resolve();
  #wanted = new Set<string>();
  #written = 0;
  #unsaved = false;

  private constructor(to: Destination, sealing?: Sealing) {
    [this.#to, this.#sealing] = [to, sealing];
  }

  /** A list that cannot be read counts as none, so whatever is there is left alone. */
  static async open(to: Destination, sealing?: Sealing): Promise<Delivery> {
    const delivery = new Delivery(to, sealing);
    if (to.sizeOf(storeMarker) !== undefined)
      throw new Refusal('usage', `${to.name} is a store, which holds private things. Choose another place.`);
    const stored = await to.read(exportList);
    if (stored) {
      try {
        const list = listShape.parse(JSON.parse(Buffer.from(sealing ? await sealing.open(stored) : stored).toString()));
        [delivery.#files, delivery.#parcels] = [new Map(list.files), new Map(list.parcels)];
      } catch {
        const why = 'holds another kind of export, a site from another library, or a damaged list of its files';
        throw new Refusal('exists', `${to.name} ${why}. Choose another place, or empty that one.`);
      }
    }
    rmSync(to.waiting, { recursive: true, force: true });
    mkdirSync(to.waiting, { recursive: true });
    return delivery;
  }

  /** A power cut can leave one of our files empty. */
  #isOurs(path: string): boolean {
    const size = this.#to.sizeOf(path);
    return size === undefined || (this.#files.has(path) && [0, ...(this.#files.get(path) ?? [])].includes(size));
  }

  refuseTaken(path: string): void {
    if (this.#isOurs(path)) return;
    const why = this.#files.has(path) ? 'has been changed since Homereel wrote it' : 'was not written by Homereel';
    throw new Refusal(
      'exists',
      `${path} in ${this.#to.name} ${why}, and is left as it is. Move it away, or choose another place.`,
    );
  }

  /** Starts again on which parcels are wanted. */
  forget(): void {
    this.#wanted.clear();
  }

  /** Makes the parcel, unless it is there already. It is put with others, by the next `flush` at the latest. */
  async deliver<Info>(parcel: Parcel<Info>): Promise<Info> {
    const known = this.#parcels.get(parcel.id);
    if (known?.paths.every((path) => this.#to.sizeOf(path))) {
      this.#wanted.add(parcel.id);
      return known.info as Info;
    }
    const { waiting } = this.#to;
    const { paths, info } = await parcel.make(waiting);
    paths.forEach((path) => this.refuseTaken(path));
    this.#batch.push({ id: parcel.id, paths, info, sizes: paths.map((path) => statSync(join(waiting, path)).size) });
    this.#wanted.add(parcel.id);
    return info;
  }

  /** Keeps what waits small, and what a kill would cost. */
  async flushIfDue(): Promise<void> {
    const bytes = this.#batch.flatMap(({ sizes }) => sizes).reduce((sum, size) => sum + size, 0);
    if (bytes > batchBytes || performance.now() - this.#batchSince > batchMilliseconds) await this.flush();
  }

  flush(): Promise<void> {
    const batch = this.#batch.splice(0);
    this.#batchSince = performance.now();
    this.#flushing = this.#flushing.then(async () => {
      if (batch.length === 0) return;
      const sizes = new Map(
        batch.flatMap((made) => made.paths.map((path, at) => [path, made.sizes[at] ?? 0] as const)),
      );
      const replaces = Map.groupBy(sizes.keys(), (path) => this.#to.sizeOf(path) !== undefined);
      for (const [id, { paths }] of this.#parcels) if (paths.some((path) => sizes.has(path))) this.#parcels.delete(id);
      for (const [path, size] of sizes) this.#files.set(path, [size, ...(this.#files.get(path) ?? [])]);
      await this.#saveList();
      // New files first, since a page that is replaced may lead to them.
      for (const replacing of [false, true]) await this.#to.put(replaces.get(replacing) ?? []);
      for (const [path, size] of sizes) this.#files.set(path, [size]);
      for (const { id, paths, info } of batch) this.#parcels.set(id, { paths, info });
      this.#written += sizes.size;
      this.#unsaved = true;
    });
    return this.#flushing;
  }

  async #saveList() {
    const list = Buffer.from(JSON.stringify({ version: 1, files: [...this.#files], parcels: [...this.#parcels] }));
    const content = this.#sealing ? await this.#sealing.seal(list) : list;
    writeFileSync(join(this.#to.waiting, exportList), content, { flush: true });
    await this.#to.put([exportList]);
    this.#unsaved = false;
  }

  /** Puts what waits, and removes what is no longer wanted. */
  async finish(): Promise<Omit<Delivered, 'failed'> & { paths: string[] }> {
    await this.flush();
    for (const id of this.#parcels.keys()) if (!this.#wanted.has(id)) this.#parcels.delete(id);
    const kept = new Set([...this.#parcels.values()].flatMap(({ paths }) => paths));
    const stale = Map.groupBy(
      [...this.#files.keys()].filter((path) => !kept.has(path)),
      (path) => this.#isOurs(path),
    );
    const ours = stale.get(true) ?? [];
    const there = ours.filter((path) => this.#to.sizeOf(path) !== undefined);
    await this.#to.remove(there);
    for (const path of ours) this.#files.delete(path);
    if (this.#unsaved || ours.length > 0) await this.#saveList();
    const changed = (path: string) =>
      `${path} is no longer shared, but has been changed since Homereel wrote it, so it was not removed.`;
    return {
      paths: [...kept],
      warnings: (stale.get(false) ?? []).map(changed),
      bytes: [...kept].reduce((sum, path) => sum + (this.#files.get(path)?.[0] ?? 0), 0),
      written: this.#written,
      removed: there.length,
    };
  }

  /** Call it whatever happened. What was put before a failure is then not made again. */
  async close(): Promise<void> {
    await this.#flushing.then(() => (this.#unsaved ? this.#saveList() : undefined)).catch(() => {});
    rmSync(this.#to.waiting, { recursive: true, force: true });
  }
}
