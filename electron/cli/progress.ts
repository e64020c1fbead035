import type { Job } from '#shared/events';
import { clamp } from '#shared/numbers';
import { cutText, formatNumber, formatTimeLeft } from '#shared/words';
import { harmless } from './output.ts';

const barWidth = 20;

function progressLine({ kind, label, done, total, fraction, secondsLeft }: Job): string {
  const share = clamp(fraction, 0, 1);
  const amount =
    kind.startsWith('tape.') || total <= 1
      ? `${Math.floor(share * 100)}%`
      : `${formatNumber(done)} of ${formatNumber(total)}`;
  const bar = `[${'#'.repeat(Math.round(share * barWidth)).padEnd(barWidth, '-')}] ${amount}`;
  return [bar, secondsLeft === null ? '' : formatTimeLeft(secondsLeft), harmless(label)].filter(Boolean).join('  ');
}

/** Draws the oldest job over the line that it drew before, and wipes that line when there is none. */
export function progressBar(terminal: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>): (jobs: Job[]) => void {
  let shown = '';
  return ([job]) => {
    if (!terminal.isTTY) return;
    // A line that wraps cannot be drawn over.
    const line = job ? cutText(progressLine(job), (terminal.columns || 80) - 1) : '';
    if (line !== shown) terminal.write(`\r${line}\u001b[K`);
    shown = line;
  };
}
