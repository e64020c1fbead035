import { join } from 'node:path';
import type { LibraryView } from '#core/feature';
import { isOffloaded } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import { standInOf } from '#core/files/stand-in';
import type { Located, MediaKind } from '#shared/commands/media';
import type { PhotoEdits } from '#shared/photo';
import type { Quad } from '#shared/quad';
import { Refusal } from '#shared/refusal';
import { adjustmentsKey, inMilliseconds, uncleaned } from '#shared/tape';
import { findingsOf } from '../clips/index.ts';
import {
  type Source,
  framed,
  framingKey,
  lookOf,
  readableFile,
  sourceOf,
  withSource,
  videoOf,
} from '../items/index.ts';

/** The grid and the viewer often ask for the same preview at once. */
const beingMade = new Map<string, Promise<unknown>>();

/** A finished copy with the tape's present adjustments, if there is one. A stand-in may be just that. */
export function playableCopyOf({ db, layout }: LibraryView, { file, adjustments }: Source): string | undefined {
  const key = adjustmentsKey(adjustments);
  const standIn = standInOf(layout, file);
  const serves = isOffloaded(db, file.id) && standIn.about()?.key === key;
  return [layout.playable(file.sha256, key), ...(serves ? [standIn.path] : [])].find(statOf);
}

export async function locate(
  library: LibraryView,
  id: number,
  kind: Exclude<MediaKind, 'row' | 'stream' | 'draft'>,
  at = 0,
): Promise<Located> {
  const { db, layout, pool } = library;
  const stored = ['frame', 'stamp', 'playable', 'still', 'uncleaned'].includes(kind)
    ? videoOf(db, id)
    : sourceOf(db, id);
  const source = kind === 'uncleaned' ? { ...stored, adjustments: uncleaned(stored.adjustments) } : stored;
  const { file } = source;
  const offloaded = isOffloaded(db, file.id);
  const asItIs = (standIn: string) => ({
    path: readableFile(library, source).path,
    type: offloaded ? standIn : file.type,
  });
  if (kind === 'playable') {
    const copy = playableCopyOf(library, source);
    return copy ? { path: copy, type: 'video/mp4' } : asItIs('video/mp4');
  }
  if (kind === 'picture' && !source.framing && (file.native || offloaded) && file.type.startsWith('image/'))
    return asItIs('image/jpeg');

  const urgency = { urgent: kind !== 'thumbnail' && kind !== 'frame' };
  const failed = `Cannot show ${file.name}.`;
  const frame = (size: 'strip' | 'thumbnail' | 'picture', time: number) =>
    cached(join(layout.frames(file.sha256), `${lookOf(source)}-${time}.${size}.jpg`), (to) =>
      withSource(library, source, (tape) => pool.run('frame', { tape, at: time, size, to }, urgency), failed),
    );
  if (kind === 'frame') return frame('strip', inMilliseconds(at));
  if (kind === 'still' || kind === 'uncleaned') return frame('picture', inMilliseconds(at));
  if (kind === 'stamp') {
    const stamp = findingsOf(db, source)?.stamps?.find((each) => each.at === at);
    if (!stamp) throw new Refusal('not-found', `${file.name} has no date stamp there.`);
    return cached(join(layout.frames(file.sha256), `${at}.stamp.jpg`), (to) =>
      withSource(library, source, (tape) => pool.run('stampCrop', { tape, stamp, to }), failed),
    );
  }
  if (source.poster !== null) return frame(kind, source.poster);
  return still(library, source, kind);
}

export function locateDraft(
  library: LibraryView,
  id: number,
  edits: PhotoEdits,
  corners?: Quad | null,
): Promise<Located> {
  const source = sourceOf(library.db, id);
  const framing = { corners: corners ?? source.framing?.corners ?? null, edits };
  return still(library, { ...source, framing }, corners ? 'thumbnail' : 'web');
}

function still(library: LibraryView, source: Source, size: 'thumbnail' | 'picture' | 'web') {
  const { db, layout, pool } = library;
  const { file, framing } = source;
  // One that is made from a stand-in gives way to a sharper one when the original is back.
  const from = isOffloaded(db, file.id) ? '-stand-in' : '';
  const path =
    framing || size === 'web'
      ? join(layout.frames(file.sha256), `${framing ? framingKey(framing) : 'plain'}${from}.${size}.jpg`)
      : layout.preview(file.sha256, size);
  const make = (to: string) => (tape: { path: string }) =>
    pool.run('preview', { path: tape.path, to, size, framed: framed(source) }, { urgent: size !== 'thumbnail' });
  return cached(path, (to) => withSource(library, source, make(to), `Cannot show ${file.name}.`));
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
