import { InvalidArgumentError } from 'commander';
import type { Stretch } from '#shared/tape';
import { readSeconds } from '#shared/times';
import { formatTime } from '#shared/words';

export function time(text: string): number {
  const seconds = readSeconds(text);
  if (seconds === null) throw new InvalidArgumentError(`“${text}” is not a time. Type it as 75, 1:15 or 1:02:03.5.`);
  return seconds;
}

/** Times with commas between them, for an option that may also be repeated. */
export const times = (text: string, earlier: number[] = []): number[] => [
  ...earlier,
  ...text.replace(/,\s*$/, '').split(',').map(time),
];

export const showStretch = ({ start, end }: Stretch): string => `${formatTime(start)} to ${formatTime(end)}`;
