import type { Handlers } from '#core/feature';
import type { publishCommands } from '#shared/commands/publish';

export const publishHandlers: Handlers<typeof publishCommands> = {};
