export const similar = '';
