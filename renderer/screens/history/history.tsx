export function History(_: { on: 'item' | 'album' | 'term'; id: number }) {
  return null;
}
