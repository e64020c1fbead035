export function Share(_: { onClose: () => void }) {
  return null;
}
