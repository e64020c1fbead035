import { parse } from 'node:path';
import type { Metadata } from '#shared/item';
import type { Said } from '../tasks.ts';
import type { Blocks } from './blocks.ts';
import { readCompanions } from './companions.ts';
import { toMetadata } from './labels.ts';
import { partlyRead, readPhoto, type Warn } from './photo.ts';
import { whatIsSaid } from './said.ts';
import type { Tags, Witness } from './tags.ts';
import { whenTaken } from './taken.ts';
import { readVideo } from './video.ts';

export interface Input {
  path: string;
  /** Its own name, where its path has another. */
  name?: string;
  /** The MIME type, by content. */
  type: string;
  kind: 'photo' | 'video';
  /** The whole file, or null for one that is too large to hold. */
  bytes: Buffer | null;
  /** From sharp's `metadata()`. */
  blocks: Blocks;
  /** From `ffprobe -show_format -show_streams`, for a video. */
  probe: unknown;
  companions: string[];
}

async function readFile(input: Input, warn: Warn): Promise<Tags> {
  try {
    return await (input.kind === 'photo' ? readPhoto(input, warn) : readVideo(input.path, input.probe, warn));
  } catch {
    warn(partlyRead);
    return new Map();
  }
}

/** What a file and its companions say about it. What cannot be read is a warning, never a failure. */
export async function describe(input: Input): Promise<{ said: Said; metadata: Metadata; warnings: string[] }> {
  const warnings = new Set<string>();
  const warn: Warn = (message) => void warnings.add(message);
  const file: Witness = { role: 'file', tags: await readFile(input, warn) };
  const beside = await readCompanions(input.companions, warn);
  const having = (role: Witness['role']) => beside.filter((each) => each.role === role);
  const witnesses = [...having('sidecar'), file, ...having('companion')];
  const dates = whenTaken({ kind: input.kind, name: parse(input.name ?? input.path).name, witnesses, file: file.tags });
  // The day may be only in the file's name, which changes in the library.
  const { date, why } = dates.offered ?? {};
  if (date && why !== 'doubtful') file.tags.set(why === 'scanned' ? 'Homereel:ScanDate' : 'Homereel:CaptureDate', date);
  return {
    said: { ...whatIsSaid(witnesses, warn), ...dates },
    metadata: toMetadata([file, ...beside], warn),
    warnings: [...warnings],
  };
}
