import { join } from 'node:path';
import type { Findings } from '#shared/tape';
import { type Context, together } from '../context.ts';
import { agreedStamps, createWatcher, groupedByDay } from '../stamps/index.ts';
import { type OpenTape, openTape } from '../tape/index.ts';
import { keep, readKept, writeWhole } from '../tape/kept.ts';
import type { Tasks } from '../tasks.ts';
import { type ClockRun, dateAt } from './clock.ts';
import { type Read, faultsOf } from './faults.ts';
import { scoreFrames } from './pass.ts';
import { readClock } from './recording.ts';
import { readScores } from './scores.ts';
import { shotsAndBlanks } from './shots.ts';

const openingShare = 0.05;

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

export async function scan(
  { tape: file, stamps: wanted = true }: Tasks['scan']['input'],
  context: Context,
): Promise<Findings> {
  // Laying out the timeline may take a quick read of its own, which counts as the first twentieth.
  const opening = (time?: number) => context.progress(time === undefined ? undefined : time * openingShare);
  const tape = await openTape(file, { ...context, progress: opening }, { exact: true });
  const { frameRate, duration } = tape.survey;
  const scores = join(tape.folder, 'scores');
  const pace = createPace();
  const watcher = wanted ? createWatcher(tape.stored) : null;
  let told = -Infinity;
  let read: Read = { frames: 0, spoilt: [] };
  function onReach(time: number) {
    pace.reach(time);
    if (time - told < Math.min(10, duration / 100)) return;
    told = time;
    context.progress(duration * openingShare + time * (1 - openingShare));
  }
  const scoring = writeWhole(scores, context, async (part) => {
    read = await scoreFrames(tape, part, watcher, context, onReach);
  });
  const [clock] = await together([
    readClock(tape, { start: 0, end: Infinity }, context, pace.wait),
    scoring.finally(() => pace.reach(Infinity)),
  ]);
  await keep(clockFile(tape), stampOf(tape), clock, context);

  const { shots, blanks } = shotsAndBlanks(() => readScores(scores), frameRate, clock);
  const stamps = watcher && agreedStamps(watcher.sightings, shots, watcher.size);
  return { shots: groupedByDay(shots, stamps ?? [], frameRate), blanks, stamps, faults: faultsOf(tape, read) };
}

export async function recordedAt({ tape: file, times }: Tasks['recordedAt']['input'], context: Context) {
  const tape = await openTape(file, context, { exact: false });
  const whole = await readKept<ClockRun[]>(clockFile(tape), stampOf(tape));
  const dates: (string | null)[] = [];
  for (const time of times) {
    const near = { start: Math.max(0, time - 2), end: time + 3 };
    dates.push(dateAt(whole ?? (await readClock(tape, near, context)), time));
  }
  return dates;
}
