import type { LibraryView } from '#core/feature';
import { whereIs } from '#core/files/copies';
import { statOf } from '#core/files/disk';
import type { Located } from '#shared/commands/media';
import { Refusal, toFailure } from '#shared/refusal';
import { originalOf } from '../items/index.ts';

/** The grid and the viewer often ask for the same preview at once. */
const beingMade = new Map<string, Promise<unknown>>();

export async function locate(
  library: LibraryView,
  id: number,
  kind: 'thumbnail' | 'picture' | 'original',
): Promise<Located> {
  const file = originalOf(library.db, id);
  const original = () => {
    const { path, present } = whereIs(library, file.id);
    if (!present) throw new Refusal('not-found', `${path} is missing. If it is on a drive, plug that in.`);
    return path;
  };
  if (kind === 'original' || (kind === 'picture' && file.native && file.type.startsWith('image/'))) {
    return { path: original(), type: file.type };
  }
  const to = library.layout.preview(file.sha256, kind);
  // Previews are not synced, so a power cut can leave an empty one.
  if (!statOf(to)?.size) {
    const making =
      beingMade.get(to) ??
      library.pool
        .run('preview', { path: original(), to, size: kind }, { urgent: kind === 'picture' })
        .finally(() => beingMade.delete(to));
    beingMade.set(to, making);
    await making.catch((error: unknown) => {
      const { code, message } = toFailure(error);
      throw new Refusal(code, `Cannot show ${file.name}. ${message}`);
    });
  }
  return { path: to, type: 'image/jpeg' };
}
