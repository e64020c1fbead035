export const storyCommands = {};
