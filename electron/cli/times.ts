import { InvalidArgumentError } from 'commander';
import type { Stretch } from '#shared/tape';
import { formatTime } from '#shared/words';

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

export const showStretch = ({ start, end }: Stretch): string => `${formatTime(start)} to ${formatTime(end)}`;
