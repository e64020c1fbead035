export const watch = '';
