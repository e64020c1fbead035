import { z } from 'zod';
import { type Changed, filePath, id, name, reads, selection, writes } from './define.ts';
import { bucket } from './publish.ts';

/** A folder or an rclone remote; or a bucket, whose keys are handed to rclone. */
export const storePlace = z.union([filePath, bucket.required()]);
export type StorePlace = z.input<typeof storePlace>;

/** The command line prints these shapes, so their keys only ever grow. */
export interface Store {
  id: number;
  name: string;
  address: string;
  remote: boolean;
  /** Null for a remote, which is not asked. */
  atHand: boolean | null;
  files: number;
  bytes: number;
  /** Files of the library that it lacks, and files that are nowhere else. */
  lacks: number;
  onlyHere: number;
  /** When the last backup with no failure ended. */
  backedUp: string | null;
}

export interface Transferred extends Changed {
  /** Of the files that went or came. */
  bytes: number;
  skipped: { id: number; reason: string }[];
  failed: { id: number; file: string; reason: string }[];
}

export interface PendingTransfer {
  action: 'send' | 'offload' | 'fetch';
  store: string | null;
  files: number;
  bytes: number;
  /** Why they stopped. With none, they are under way or about to be. */
  problem: string | null;
}

export interface Usage {
  /** Bytes on the library's disk. */
  here: Record<'photos' | 'videos' | 'versions' | 'trash' | 'standIns' | 'catalogue', number>;
  freeBytes: number;
  /** What the rule counts: originals, earlier versions, the trash and stand-ins. */
  counted: number;
  offloaded: { items: number; bytes: number };
  inPlace: { items: number; bytes: number };
  oneCopy: { items: number; bytes: number };
  largest: { id: number; title: string; bytes: number; copies: number }[];
}

export const storeCommands = {
  'stores.list': reads<Store[]>()({}),
  /** rclone's own remotes. */
  'stores.remotes': reads<string[]>()({}),
  'stores.add': writes<{ id: number; address: string; warning: string | null }>()({ name, place: storePlace }),
  /** For a drive that has a new letter or name. */
  'stores.move': writes<{ id: number }>()({ name, place: storePlace }),
  /** Forgets it, and deletes nothing in it. */
  'stores.remove': writes<{ id: number }>()({ name }),
};

export const transferCommands = {
  'transfers.backUp': writes<Transferred & { catalogue: string | null; warning: string | null }>()({ store: name }),
  /** A clip stands for its tape. */
  'transfers.offload': writes<Transferred>()({ selection, store: name }),
  /** Brings back what is offloaded, missing or damaged. */
  'transfers.fetch': writes<Transferred>()({ selection }),
  'transfers.pending': reads<PendingTransfer[]>()({}),
  'transfers.retry': writes<Transferred>()({}),
  'transfers.forget': writes()({}),
};

export const storageCommands = {
  'storage.usage': reads<Usage>()({}),
  /** The bytes of the previews. It looks at every one. */
  'storage.cache': reads<number>()({}),
  /** Brings the cache under its cap and, if the rule is on, the library under its limit. */
  'storage.apply': writes<Transferred & { cacheFreed: number; overBy: number }>()({}),
  /** The rule offloads the longest unused first. */
  'storage.used': writes()({ id }),
};

/** Where a library's catalogue comes from, when it is lost. */
export type Rescue =
  { from: 'backup' } | { from: 'sidecars' } | { from: 'store'; place: StorePlace; leaveOffloaded?: boolean };
