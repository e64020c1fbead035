import type { Handlers } from '#core/feature';
import type { searchCommands } from '#shared/commands/search';

export { countItems, findIds, findWithSections, noSuchItem, selectItems } from './find.ts';
export { searchHooks } from './words.ts';

export const searchHandlers: Handlers<typeof searchCommands> = {};
