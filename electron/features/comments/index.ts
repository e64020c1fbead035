import type { Handlers } from '#core/feature';
import type { commentCommands } from '#shared/commands/comments';

export const commentHandlers: Handlers<typeof commentCommands> = {};
