import type { Handlers } from '#core/feature';
import type { storyCommands } from '#shared/commands/stories';

export const storyHandlers: Handlers<typeof storyCommands> = {};
