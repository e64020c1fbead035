export const guestCommands = {};
