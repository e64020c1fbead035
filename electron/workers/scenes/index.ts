import { join } from 'node:path';
import type { Findings } from '#shared/tape';
import { type Context, together } from '../context.ts';
import { type OpenTape, openTape } from '../tape/index.ts';
import { keep, readKept, writeWhole } from '../tape/kept.ts';
import type { Tasks } from '../tasks.ts';
import { type ClockRun, dateAt } from './clock.ts';
import { scoreFrames } from './pass.ts';
import { readClock } from './recording.ts';
import { readScores } from './scores.ts';
import { shotsAndBlanks } from './shots.ts';

const clockFile = ({ folder }: OpenTape) => join(folder, 'clock.json');
const stampOf = ({ video }: OpenTape) => String(video.bytes);

/** Holds the reading of the clock back to that of the pictures, so that the disk is read once for both. */
function createPace() {
  let reached = 0;
  let waiting: { time: number; go: () => void } | undefined;
  return {
    reach(time: number) {
      reached = time;
      if (waiting && waiting.time <= reached) waiting.go();
    },
    wait: (time: number) => new Promise<void>((go) => (time <= reached ? go() : (waiting = { time, go }))),
  };
}

export async function scan({ tape: file }: Tasks['scan']['input'], context: Context): Promise<Findings> {
  const tape = await openTape(file, context, { exact: true });
  const { frameRate, duration, faults } = tape.survey;
  const scores = join(tape.folder, 'scores');
  const pace = createPace();
  let [frames, told] = [0, -Infinity];
  function onReach(time: number) {
    pace.reach(time);
    if (time - told >= Math.min(10, duration / 100)) context.progress((told = time));
  }
  const scoring = writeWhole(scores, context, async (part) => {
    frames = await scoreFrames(tape, part, context, onReach);
  });
  const [clock] = await together([
    readClock(tape, context, { onReach: pace.wait }),
    scoring.finally(() => pace.reach(Infinity)),
  ]);
  await keep(clockFile(tape), stampOf(tape), clock, context);

  const end = frames / frameRate;
  const unread = end < duration - 0.5 ? [{ start: end, end: duration, note: 'It cannot be read from here on.' }] : [];
  return { ...shotsAndBlanks(() => readScores(scores), frameRate, clock), faults: [...faults, ...unread] };
}

export async function recordedAt({ tape: file, times }: Tasks['recordedAt']['input'], context: Context) {
  const tape = await openTape(file, context, { exact: false });
  const whole = await readKept<ClockRun[]>(clockFile(tape), stampOf(tape));
  const dates: (string | null)[] = [];
  for (const time of times) dates.push(dateAt(whole ?? (await readClock(tape, context, { near: time })), time));
  return dates;
}
