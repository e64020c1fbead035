export const publishCommands = {};
