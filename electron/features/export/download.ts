// What leaves where originals are offered. A file that holds more than its item shows never does.
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { hidesPart } from '#shared/photo';
import { type Source, framed, shownSize } from '../items/index.ts';
import { withOriginal } from '../stores/index.ts';
import type { Makings } from './round.ts';

const isCut = ({ framing }: Source) => framing !== null && hidesPart(framing);

/** A clip has none: its tape holds more than its own frames. So does a DVD, and a tape of many files has no one. */
export const originalExtension = ({ source }: Makings) =>
  source.clip || source.reel ? null : isCut(source) ? 'jpg' : source.file.extension.replaceAll(/\W/g, '') || 'bin';

export function downloadBytes(source: Source): number {
  const { width, height } = shownSize(source);
  return source.clip || source.reel ? 0 : isCut(source) ? (width * height) / 2 : source.file.bytes;
}

/** The original, or for a print or a cropped photo just what it shows, at full size. */
export const withDownload = ({ library, source, options: { signal } }: Makings, use: (path: string) => Promise<void>) =>
  withOriginal(library, source, signal, async ({ path }) => {
    if (!isCut(source)) return use(path);
    const to = join(library.layout.outgoing, `${randomUUID()}.jpg`);
    await library.pool.run('preview', { path, to, size: 'full', framed: framed(source) }, { signal });
    await use(to).finally(() => rm(to, { force: true }));
  });
