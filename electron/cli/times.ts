import { InvalidArgumentError } from 'commander';
import type { Stretch } from '#shared/tape';
import { formatDuration } from '#shared/words';

const onClock = /^(?:(?:(\d{1,3}):(?=[0-5]?\d:))?(\d{1,5}):(?=[0-5]?\d(?:\.|$)))?(\d{1,7}(?:\.\d*)?|\.\d+)$/;
const inUnits = /^(?=\d)(?:(\d{1,3}) ?h ?)?(?:(\d{1,5}) ?m(?:in)? ?)?(?:(\d{1,7}(?:\.\d+)?) ?s)?$/i;

/** Seconds, from `75`, `1:15`, `1:02:03.5` or `1m15s`. */
export function time(text: string): number {
  const match = onClock.exec(text.trim()) ?? inUnits.exec(text.trim());
  if (!match) throw new InvalidArgumentError(`“${text}” is not a time. Type it as 75, 1:15 or 1:02:03.5.`);
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  return Math.round((Number(hours) * 3_600 + Number(minutes) * 60 + Number(seconds)) * 1_000) / 1_000;
}

/** Times with commas between them, for an option that may also be repeated. */
export const times = (text: string, earlier: number[] = []): number[] => [
  ...earlier,
  ...text.replace(/,\s*$/, '').split(',').map(time),
];

/** To the millisecond, so that it names the same frame when it is typed back. */
export function showTime(seconds: number): string {
  const thousandths = Math.round(seconds * 1_000);
  const fraction = `.${String(thousandths % 1_000).padStart(3, '0')}`.replace(/\.?0*$/, '');
  return formatDuration(Math.floor(thousandths / 1_000)) + fraction;
}

export const showStretch = ({ start, end }: Stretch): string => `${showTime(start)} to ${showTime(end)}`;
