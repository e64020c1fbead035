/**
 * Nothing can pass on a SIGKILL, but the channel to the parent closes with it. Dying the same way frees the
 * library's lock at once, and the library is built to survive that at any moment.
 */
export function dieWithParent() {
  if (!process.send) return;
  const die = () => process.kill(process.pid, 'SIGKILL');
  if (!process.connected) die();
  process.on('disconnect', die);
  process.channel?.unref();
}
