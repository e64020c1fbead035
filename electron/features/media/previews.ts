import { join } from 'node:path';
import type { LibraryView } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { Layout } from '#core/layout';
import type { Located, MediaKind } from '#shared/commands/media';
import { Refusal, toFailure } from '#shared/refusal';
import { adjustmentsKey, inMilliseconds } from '#shared/tape';
import { type Source, lookOf, presentPath, sourceOf, tapeFileOf, videoOf } from '../items/index.ts';

/** The grid and the viewer often ask for the same preview at once. */
const beingMade = new Map<string, Promise<unknown>>();

export const playableCopyOf = (layout: Layout, { file, adjustments }: Source) =>
  join(layout.proxies(file.sha256), `playable-${adjustmentsKey(adjustments) || 'plain'}.mp4`);

export async function locate(
  library: LibraryView,
  id: number,
  kind: Exclude<MediaKind, 'row' | 'stream'>,
  at = 0,
): Promise<Located> {
  const { db, layout, pool } = library;
  const source = kind === 'frame' || kind === 'playable' ? videoOf(db, id) : sourceOf(db, id);
  const { file } = source;
  const original = () => ({ path: presentPath(library, source), type: file.type });
  if (kind === 'playable') {
    const copy = playableCopyOf(layout, source);
    return statOf(copy) ? { path: copy, type: 'video/mp4' } : original();
  }
  if (kind === 'picture' && file.native && file.type.startsWith('image/')) return original();

  const urgency = { urgent: kind === 'picture' };
  const frame = (size: 'strip' | 'thumbnail' | 'picture', time: number) =>
    cached(source, join(layout.frames(file.sha256), `${lookOf(source)}-${time}.${size}.jpg`), (to) =>
      pool.run('frame', { tape: tapeFileOf(library, source), at: time, size, to }, urgency),
    );
  if (kind === 'frame') return frame('strip', inMilliseconds(at));
  if (source.poster !== null) return frame(kind, source.poster);
  return cached(source, layout.preview(file.sha256, kind), (to) =>
    pool.run('preview', { path: original().path, to, size: kind }, urgency),
  );
}

async function cached({ file }: Source, path: string, make: (to: string) => Promise<unknown>): Promise<Located> {
  // Previews are not synced, so a power cut can leave an empty one.
  if (!statOf(path)?.size) {
    const making = beingMade.get(path) ?? make(path).finally(() => beingMade.delete(path));
    beingMade.set(path, making);
    await making.catch((error: unknown) => {
      const { code, message } = toFailure(error);
      throw new Refusal(code, `Cannot show ${file.name}. ${message}`);
    });
  }
  return { path, type: 'image/jpeg' };
}
