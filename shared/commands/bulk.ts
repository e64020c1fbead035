export const bulkCommands = {};
