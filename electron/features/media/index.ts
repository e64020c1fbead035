import type { Handlers } from '#core/feature';
import type { mediaCommands } from '#shared/commands/media';
import { locate } from './previews.ts';
import { saveThumbnail } from './save-thumbnail.ts';

export const mediaHandlers: Handlers<typeof mediaCommands> = {
  'media.locate': (library, { id, kind }) => locate(library, id, kind),
  'media.saveThumbnail': (library, { id, to }) => saveThumbnail(library, id, to),
};
