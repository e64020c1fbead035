import { type Features, type Session, type SessionOptions, openSession } from '#core/session';
import { albumHandlers } from './albums/index.ts';
import { audienceHandlers } from './audience/index.ts';
import { backupHooks, recoverCatalogue } from './backups/index.ts';
import { bulkHandlers } from './bulk/index.ts';
import { clipHandlers, clipHooks } from './clips/index.ts';
import { commentHandlers } from './comments/index.ts';
import { elsewhereHandlers } from './elsewhere/index.ts';
import { exportHandlers, exportHooks } from './export/index.ts';
import { fieldHandlers } from './fields/index.ts';
import { filingHandlers, filingHooks } from './filing/index.ts';
import { guestHandlers } from './guests/index.ts';
import { healthHandlers, healthHooks } from './health/index.ts';
import { historyHandlers } from './history/index.ts';
import { importHandlers, importHooks } from './import/index.ts';
import { itemHandlers } from './items/index.ts';
import { libraryHandlers } from './library/index.ts';
import { mapHandlers } from './map/index.ts';
import { mediaHandlers } from './media/index.ts';
import { metaHandlers } from './meta/index.ts';
import { photoHandlers } from './photos/index.ts';
import { peopleHandlers } from './people/index.ts';
import { publishHandlers } from './publish/index.ts';
import { reelHandlers, reelHooks } from './reels/index.ts';
import { sampleHandlers } from './sample/index.ts';
import { scanHandlers } from './scans/index.ts';
import { searchHandlers, searchHooks } from './search/index.ts';
import { settingHandlers } from './settings/index.ts';
import { similarHandlers, similarHooks } from './similar/index.ts';
import { stackHandlers } from './stacks/index.ts';
import { sheetHandlers } from './sheets/index.ts';
import { rebuildCatalogue, sidecarHandlers, sidecarHooks } from './sidecars/index.ts';
import { storageHandlers, storageHooks } from './storage/index.ts';
import { storeHandlers, storeHooks } from './stores/index.ts';
import { storyHandlers } from './stories/index.ts';
import { soundHandlers, soundHooks, tapeHandlers, tapeHooks } from './tapes/index.ts';
import { taxonomyHandlers } from './taxonomies/index.ts';
import { termHandlers } from './terms/index.ts';
import { restoreCatalogue, transferHandlers, transferHooks } from './transfers/index.ts';
import { trashHandlers } from './trash/index.ts';
import { versionHandlers } from './versions/index.ts';
import { watchHandlers, watchHooks } from './watch/index.ts';

export type { Session };

const features: Features = {
  handlers: {
    ...albumHandlers,
    ...audienceHandlers,
    ...bulkHandlers,
    ...clipHandlers,
    ...commentHandlers,
    ...elsewhereHandlers,
    ...exportHandlers,
    ...fieldHandlers,
    ...filingHandlers,
    ...guestHandlers,
    ...healthHandlers,
    ...historyHandlers,
    ...importHandlers,
    ...itemHandlers,
    ...libraryHandlers,
    ...mapHandlers,
    ...mediaHandlers,
    ...metaHandlers,
    ...photoHandlers,
    ...peopleHandlers,
    ...publishHandlers,
    ...reelHandlers,
    ...sampleHandlers,
    ...scanHandlers,
    ...searchHandlers,
    ...settingHandlers,
    ...sheetHandlers,
    ...sidecarHandlers,
    ...similarHandlers,
    ...soundHandlers,
    ...stackHandlers,
    ...storageHandlers,
    ...storeHandlers,
    ...storyHandlers,
    ...tapeHandlers,
    ...taxonomyHandlers,
    ...termHandlers,
    ...transferHandlers,
    ...trashHandlers,
    ...versionHandlers,
    ...watchHandlers,
  },
  hooks: [
    // First, so that the day's backup knows of the sidecars written on closing.
    sidecarHooks,
    backupHooks,
    clipHooks,
    exportHooks,
    // It moves files between items, which filing then follows.
    reelHooks,
    filingHooks,
    healthHooks,
    importHooks,
    searchHooks,
    similarHooks,
    soundHooks,
    storageHooks,
    storeHooks,
    tapeHooks,
    transferHooks,
    watchHooks,
  ],
  rescue(layout, rescue, jobs) {
    if (rescue.from === 'sidecars')
      return jobs.run({ kind: 'rebuild', label: 'Rebuilding' }, (job) => rebuildCatalogue(layout, features.hooks, job));
    return rescue.from === 'backup' ? recoverCatalogue(layout) : restoreCatalogue(layout, rescue);
  },
};

/** The one door for both front ends. */
export const openLibrary = (folder: string, options: SessionOptions): Promise<Session> =>
  openSession(folder, features, options);
