export function Comments(_: { on: 'item' | 'album'; id: number }) {
  return null;
}
