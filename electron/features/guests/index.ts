import type { Handlers } from '#core/feature';
import type { guestCommands } from '#shared/commands/guests';

export const guestHandlers: Handlers<typeof guestCommands> = {};
