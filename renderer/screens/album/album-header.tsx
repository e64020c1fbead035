export function AlbumHeader(_: { id: number }) {
  return null;
}
