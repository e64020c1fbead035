export const watchCommands = {};
