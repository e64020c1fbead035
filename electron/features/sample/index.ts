import type { Handlers } from '#core/feature';
import type { sampleCommands } from '#shared/commands/sample';

export const sampleHandlers: Handlers<typeof sampleCommands> = {};
