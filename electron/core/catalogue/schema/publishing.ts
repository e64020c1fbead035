/** Where a site is published, and its keys. These are facts: no undo brings back a key. */
export const publishing = ``;
