import type { z } from 'zod';
import { albumCommands } from './albums.ts';
import { audienceCommands } from './audience.ts';
import { bulkCommands } from './bulk.ts';
import { commentCommands } from './comments.ts';
import type { ResultOf } from './define.ts';
import { exportCommands } from './export.ts';
import { fieldCommands } from './fields.ts';
import { filingCommands } from './filing.ts';
import { guestCommands } from './guests.ts';
import { healthCommands } from './health.ts';
import { historyCommands } from './history.ts';
import { importCommands } from './import.ts';
import { itemCommands } from './items.ts';
import { libraryCommands } from './library.ts';
import { mapCommands } from './map.ts';
import { mediaCommands } from './media.ts';
import { metaCommands } from './meta.ts';
import { elsewhereCommands, photoCommands } from './photos.ts';
import { peopleCommands } from './people.ts';
import { publishCommands } from './publish.ts';
import { reelCommands } from './reels.ts';
import { sampleCommands } from './sample.ts';
import { scanCommands } from './scans.ts';
import { searchCommands } from './search.ts';
import { settingCommands } from './settings.ts';
import { sidecarCommands } from './sidecars.ts';
import { similarCommands } from './similar.ts';
import { stackCommands } from './stacks.ts';
import { sheetCommands } from './sheets.ts';
import { soundCommands } from './sound.ts';
import { storageCommands, storeCommands, transferCommands } from './stores.ts';
import { storyCommands } from './stories.ts';
import { clipCommands, tapeCommands } from './tapes.ts';
import { taxonomyCommands } from './taxonomies.ts';
import { termCommands } from './terms.ts';
import { trashCommands } from './trash.ts';
import { versionCommands } from './versions.ts';
import { watchCommands } from './watch.ts';

/** All that the window and the command line can ask of a library. */
export const commands = {
  ...albumCommands,
  ...audienceCommands,
  ...bulkCommands,
  ...clipCommands,
  ...commentCommands,
  ...elsewhereCommands,
  ...exportCommands,
  ...fieldCommands,
  ...filingCommands,
  ...guestCommands,
  ...healthCommands,
  ...historyCommands,
  ...importCommands,
  ...itemCommands,
  ...libraryCommands,
  ...mapCommands,
  ...mediaCommands,
  ...metaCommands,
  ...photoCommands,
  ...peopleCommands,
  ...publishCommands,
  ...reelCommands,
  ...sampleCommands,
  ...scanCommands,
  ...searchCommands,
  ...settingCommands,
  ...sheetCommands,
  ...sidecarCommands,
  ...similarCommands,
  ...soundCommands,
  ...stackCommands,
  ...storageCommands,
  ...storeCommands,
  ...storyCommands,
  ...tapeCommands,
  ...taxonomyCommands,
  ...termCommands,
  ...transferCommands,
  ...trashCommands,
  ...versionCommands,
  ...watchCommands,
};

export type CommandName = keyof typeof commands;
export type Input<Name extends CommandName> = z.input<(typeof commands)[Name]['input']>;
export type Output<Name extends CommandName> = ResultOf<(typeof commands)[Name]>;
export type Call = <Name extends CommandName>(name: Name, input: Input<Name>) => Promise<Output<Name>>;

export const isCommandName = (name: unknown): name is CommandName =>
  typeof name === 'string' && Object.hasOwn(commands, name);
