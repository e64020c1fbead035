export const audienceCommands = {};
