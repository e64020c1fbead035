export function GuestSettings() {
  return null;
}
