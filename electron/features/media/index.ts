import type { Handlers } from '#core/feature';
import type { mediaCommands } from '#shared/commands/media';
import { withSource, videoOf } from '../items/index.ts';
import { locate, locateDraft } from './previews.ts';
import { saveThumbnail } from './save-thumbnail.ts';

export { locate, playableCopyOf } from './previews.ts';

export const mediaHandlers: Handlers<typeof mediaCommands> = {
  'media.locate': (library, { id, kind, at }) => locate(library, id, kind, at),
  'media.draft': (library, { id, edits, corners }) => locateDraft(library, id, edits, corners),
  'media.stream': (library, { id, at }) =>
    withSource(library, videoOf(library.db, id), (tape) => library.pool.run('stream', { tape, at }, { urgent: true })),
  'media.saveThumbnail': (library, { id, to }) => saveThumbnail(library, id, to),
};
