import { type Features, type Session, type SessionOptions, openSession } from '#core/session';
import { albumHandlers } from './albums/index.ts';
import { clipHandlers, clipHooks } from './clips/index.ts';
import { filingHooks } from './filing/index.ts';
import { historyHandlers } from './history/index.ts';
import { importHandlers, importHooks } from './import/index.ts';
import { itemHandlers } from './items/index.ts';
import { libraryHandlers } from './library/index.ts';
import { mediaHandlers } from './media/index.ts';
import { searchHooks } from './search/index.ts';
import { settingHandlers } from './settings/index.ts';
import { tapeHandlers, tapeHooks } from './tapes/index.ts';
import { termHandlers } from './terms/index.ts';
import { trashHandlers } from './trash/index.ts';

export type { Session };

const features: Features = {
  handlers: {
    ...albumHandlers,
    ...clipHandlers,
    ...historyHandlers,
    ...importHandlers,
    ...itemHandlers,
    ...libraryHandlers,
    ...mediaHandlers,
    ...settingHandlers,
    ...tapeHandlers,
    ...termHandlers,
    ...trashHandlers,
  },
  hooks: [clipHooks, filingHooks, importHooks, searchHooks, tapeHooks],
};

/** The one door for both front ends. */
export const openLibrary = (folder: string, options: SessionOptions): Promise<Session> =>
  openSession(folder, features, options);
