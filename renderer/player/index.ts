export type { Player, PlayerState } from './player.ts';
export { Screen } from './screen.tsx';
export { formatTimecode } from './time.ts';
export { usePlayer, usePlayerState } from './use-player.ts';
