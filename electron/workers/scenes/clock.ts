// The camera's clock along a tape, as the runs through which it keeps time.

export interface ClockRun {
  /** Where it starts on the timeline. It lasts until the next. */
  start: number;
  /** What the clock says there, as EDTF. Null where it says nothing. */
  date: string | null;
}

/** On a clock with no time zone. */
export const secondsOf = (date: string) => Date.parse(date.includes('T') ? `${date}Z` : date) / 1000;

/** Rounding leaves a time a hair before the frame that it stands for. */
const hair = 0.005;

/** What the clock said at `time`, going by the run that holds `within`. */
export function dateAt(runs: ClockRun[], time: number, within = time): string | null {
  const run = runs.findLast(({ start }) => start <= within + hair) ?? runs[0];
  if (!run?.date?.includes('T')) return run?.date ?? null;
  const seconds = secondsOf(run.date) + Math.floor(Math.max(0, time - run.start) + hair);
  return new Date(seconds * 1000).toISOString().slice(0, 19);
}

interface Reading {
  time: number;
  date: string | null;
}

function follows(last: Reading, next: Reading) {
  if (!last.date || !next.date || last.date === next.date) return last.date === next.date;
  // A frame that gives only the day agrees with any time on it.
  if (!last.date.includes('T') || !next.date.includes('T')) return last.date.slice(0, 10) === next.date.slice(0, 10);
  const step = secondsOf(next.date) - secondsOf(last.date);
  return step >= 0 && step <= next.time - last.time + 1.01;
}

/** Adds the runs of a file that starts at `offset`. Where its clock merely goes on, as at a size limit, no run starts. */
export function carryOn(runs: ClockRun[], next: ClockRun[], offset: number): ClockRun[] {
  const moved = next.map(({ start, date }) => ({ start: start + offset, date }));
  const [first] = moved;
  if (!first || runs.length === 0) return [...runs, ...moved];
  const time = first.start;
  const goesOn = follows({ time, date: dateAt(runs, time) }, { time, date: first.date });
  return [...runs, ...moved.slice(goesOn ? 1 : 0)];
}

/** Seconds for which a worn tape may lose its dates, or give wrong ones. */
const lapse = { undated: 2, wrong: 0.1 };

/** Takes readings in order, and passes over the few that a dropout spoils. */
export function followClock() {
  const runs: ClockRun[] = [];
  let trusted: Reading | undefined;
  let doubted: { first: Reading; last: Reading } | undefined;

  function trust({ first, last }: NonNullable<typeof doubted>) {
    runs.push({ start: first.time, date: first.date });
    [trusted, doubted] = [last, undefined];
  }

  return {
    read(time: number, date: string | null) {
      const reading = { time, date };
      if (trusted && follows(trusted, reading)) {
        const run = runs.at(-1);
        if (run && date && date.length > (run.date?.length ?? 0)) run.date = date;
        if ((date?.length ?? 0) >= (trusted.date?.length ?? 0)) trusted = reading;
        doubted = undefined;
        return;
      }
      if (!trusted && doubted && !doubted.first.date && date && time - doubted.first.time > 0.5) trust(doubted);
      doubted = { first: doubted && follows(doubted.last, reading) ? doubted.first : reading, last: reading };
      if (time - doubted.first.time >= (date ? lapse.wrong : lapse.undated)) trust(doubted);
    },
    runs(): ClockRun[] {
      // At the end there is no telling whether the dates would have come back.
      if (doubted && (!trusted || doubted.last.time - doubted.first.time > 0.5)) trust(doubted);
      return runs;
    },
  };
}
