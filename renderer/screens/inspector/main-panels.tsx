export function MainPanels(_: { ids: number[] }) {
  return null;
}
