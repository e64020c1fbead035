import type { Handlers, Hooks } from '#core/feature';
import type { similarCommands } from '#shared/commands/similar';

export const similarHandlers: Handlers<typeof similarCommands> = {};
export const similarHooks: Hooks = {};
