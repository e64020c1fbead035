export function RecentSteps(_: { onClose: () => void }) {
  return null;
}
