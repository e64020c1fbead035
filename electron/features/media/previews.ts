import { join } from 'node:path';
import type { LibraryView } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { Layout } from '#core/layout';
import type { Located, MediaKind } from '#shared/commands/media';
import { adjustmentsKey, inMilliseconds } from '#shared/tape';
import { type Source, lookOf, presentPath, sourceOf, withOriginal, videoOf } from '../items/index.ts';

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
  const failed = `Cannot show ${file.name}.`;
  const frame = (size: 'strip' | 'thumbnail' | 'picture', time: number) =>
    cached(join(layout.frames(file.sha256), `${lookOf(source)}-${time}.${size}.jpg`), (to) =>
      withOriginal(library, source, (tape) => pool.run('frame', { tape, at: time, size, to }, urgency), failed),
    );
  if (kind === 'frame') return frame('strip', inMilliseconds(at));
  if (source.poster !== null) return frame(kind, source.poster);
  return cached(layout.preview(file.sha256, kind), (to) =>
    withOriginal(library, source, ({ path }) => pool.run('preview', { path, to, size: kind }, urgency), failed),
  );
}

async function cached(path: string, make: (to: string) => Promise<unknown>): Promise<Located> {
  // Previews are not synced, so a power cut can leave an empty one.
  if (!statOf(path)?.size) {
    const making = beingMade.get(path) ?? make(path).finally(() => beingMade.delete(path));
    beingMade.set(path, making);
    await making;
  }
  return { path, type: 'image/jpeg' };
}
