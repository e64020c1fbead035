export const similarCommands = {};
