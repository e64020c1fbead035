import type { Handlers } from '#core/feature';
import type { audienceCommands } from '#shared/commands/audience';

export const audienceHandlers: Handlers<typeof audienceCommands> = {};
