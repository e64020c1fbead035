const two = (number: number) => String(number).padStart(2, '0');

/** "0:31:07.12": the clock, then the frame within that second. */
export function formatTimecode(seconds: number, frameRate: number): string {
  const frame = Math.max(0, Math.round(seconds * frameRate));
  const whole = Math.floor(frame / frameRate + 1e-6);
  const within = frame - Math.ceil(whole * frameRate - 1e-4);
  return `${Math.floor(whole / 3600)}:${two(Math.floor(whole / 60) % 60)}:${two(whole % 60)}.${two(within)}`;
}
