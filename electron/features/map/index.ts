import type { Handlers } from '#core/feature';
import type { mapCommands } from '#shared/commands/map';

export const mapHandlers: Handlers<typeof mapCommands> = {};
