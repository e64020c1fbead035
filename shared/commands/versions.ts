import { z } from 'zod';
import type { Availability } from '../item.ts';
import { type Changed, filePath, id, reads, writes } from './define.ts';

/** The command line prints this shape, so its keys only ever grow. */
export interface Version {
  version: number;
  current: boolean;
  name: string;
  path: string;
  availability: Availability;
  sha256: string;
  bytes: number;
  width: number;
  height: number;
  duration: number | null;
}

/** Seconds. More than 0 is later on the tape. */
const offset = z.number().min(-1e6).max(1e6);

export const versionCommands = {
  /** Oldest first. */
  'versions.list': reads<Version[]>()({ id }),
  /** Copies the file in. The old one is kept. */
  'versions.replace': writes<Changed & { warnings: string[] }>()({ id, file: filePath, offset: offset.default(0) }),
  /** Its clips go back to where they lay on that version. */
  'versions.putBack': writes<Changed>()({ id, version: id }),
  /** Moves all the clips of a tape together. */
  'versions.shift': writes<Changed>()({ id, offset }),
};
