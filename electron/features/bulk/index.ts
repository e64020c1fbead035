import type { Handlers } from '#core/feature';
import type { bulkCommands } from '#shared/commands/bulk';

export const bulkHandlers: Handlers<typeof bulkCommands> = {};
