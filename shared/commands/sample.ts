export const sampleCommands = {};
