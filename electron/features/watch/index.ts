import type { Handlers, Hooks } from '#core/feature';
import type { watchCommands } from '#shared/commands/watch';

export const watchHandlers: Handlers<typeof watchCommands> = {};
export const watchHooks: Hooks = {};
