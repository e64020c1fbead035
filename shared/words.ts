/** Not `Intl`: it follows the computer's locale, and is slow to start. */
export const formatNumber = (n: number): string =>
  String(n).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

export const count = (n: number, noun: string, plural = `${noun}s`): string =>
  `${formatNumber(n)} ${n === 1 ? noun : plural}`;

/** In powers of 1,000, as disks are sold. */
export function formatBytes(bytes: number): string {
  if (bytes < 1_000) return count(Math.round(bytes), 'byte');
  let size = bytes;
  for (const unit of ['kB', 'MB', 'GB']) {
    size /= 1_000;
    if (rounded(size) < 1_000) return `${rounded(size)} ${unit}`;
  }
  return `${formatNumber(rounded(size / 1_000))} TB`;
}

const rounded = (size: number) => (size < 10 ? Math.round(size * 10) / 10 : Math.round(size));

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const twoDigits = (n: number): string => String(n).padStart(2, '0');

export function formatDuration(seconds: number): string {
  const whole = Math.max(0, Math.round(seconds));
  const hours = Math.floor(whole / 3_600);
  const minutes = Math.floor(whole / 60) % 60;
  return `${hours ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}

/** To the millisecond, so that it names the same frame when it is typed back. */
export function formatTime(seconds: number): string {
  const thousandths = Math.round(seconds * 1_000);
  const fraction = `.${String(thousandths % 1_000).padStart(3, '0')}`.replace(/\.?0*$/, '');
  return formatDuration(Math.floor(thousandths / 1_000)) + fraction;
}

export function formatTimeLeft(seconds: number): string {
  const whole = Math.max(1, Math.ceil(seconds));
  if (whole < 60) return `${whole} s left`;
  const minutes = Math.round(whole / 60);
  if (minutes < 60) return `${minutes} min left`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''} left`;
}

/** At most `length` UTF-16 units, never ending on half a character. */
export const cutText = (text: string, length: number): string =>
  text.length <= length ? text : text.slice(0, length).replace(/[\ud800-\udbff]$/, '');

/** An ISO instant by this computer's clock: "25 Dec 2026, 08:30". */
export const formatInstant = (instant: string): string =>
  new Date(instant).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
