import type { Handlers } from '#core/feature';
import type { exportCommands } from '#shared/commands/export';

export const exportHandlers: Handlers<typeof exportCommands> = {};
