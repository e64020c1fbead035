// Lays the runs of a file end to end.
import { faultAtEnd, isMpeg, notes, rateOf, type Facts, type Mark, type Section, type Timeline } from './model.ts';
import { longestStep, longestStepBack, type PictureRun, type SoundRun } from './runs.ts';

/** A run of sound, and where it starts on the timeline. */
export interface PlacedSound extends SoundRun {
  start: number;
  /** Where its section starts and ends there. */
  within: [number, number];
}

/** ffmpeg holds every frame in memory while it waits for sound, so a longer silence than this needs mending. */
export const longestSilence = 2;

/**
 * Joins the runs between which time really passed: the sound went on, or the bytes are there but damaged.
 * Anywhere else it is only the clock that jumped.
 */
function joinRuns(pictures: PictureRun[], sounds: SoundRun[], byteRate: number): PictureRun[] {
  // A few frames with a time of their own are damage.
  const believed = pictures.filter(({ packets }) => packets > 2);
  const joined: PictureRun[] = [];
  for (const run of believed.length > 0 ? believed : pictures) {
    const before = joined.at(-1);
    const gap = run.clock - (before?.end ?? NaN);
    const heard = ({ clock, end, from, last }: SoundRun) =>
      before && from <= before.last && last >= run.from && clock < before.end && end > run.clock;
    const soundGoesOn = sounds.some(heard);
    const damaged = !soundGoesOn && run.lost > 4096 && run.lost > 0.3 * gap * byteRate;
    if (!before || gap < -longestStepBack || (gap > longestStep && !damaged && !soundGoesOn)) {
      joined.push(run);
      continue;
    }
    if (gap > longestStep)
      before.holes.push({ start: before.end, end: run.clock, lost: damaged ? run.lost : 0, position: -1 });
    Object.assign(before, {
      end: run.end,
      last: run.last,
      marks: before.marks.concat(run.marks),
      holes: before.holes.concat(run.holes),
    });
  }
  return joined;
}

/** Joins faults that are within a second of each other. */
export function tidyFaults(faults: Timeline['faults']): Timeline['faults'] {
  const tidy: Timeline['faults'] = [];
  for (const fault of faults) {
    const before = tidy.at(-1);
    if (before?.note === fault.note && fault.start < before.end + 1) before.end = Math.max(before.end, fault.end);
    else tidy.push({ ...fault });
  }
  return tidy;
}

/** `clock` is that of the first frame that can be decoded. `mended` says whether the sound has to be. */
export function layOut(facts: Facts, clock: number, pictures: PictureRun[], sounds: SoundRun[]) {
  const rate = rateOf(facts);
  const { bytes } = facts.video;
  const byteRate = bytes / pictures.reduce((sum, run) => sum + run.end - run.clock, 0);
  const all = joinRuns(pictures, sounds, byteRate);
  // Only MPEG streams can be taken apart where the clock goes back.
  const back = isMpeg(facts) ? -1 : all.findIndex((run, i) => run.clock < (all[i - 1]?.end ?? -Infinity));
  const runs = back < 0 ? all : all.slice(0, back);

  // A recording may begin with its sound.
  const starts = runs.map((run, i) => {
    const after = runs[i - 1]?.last ?? Infinity;
    const early = sounds.find(({ from }) => from > after && from < run.from);
    return i === 0 ? 0 : early && Math.abs(early.clock - run.clock) < longestSilence ? early.from : run.from;
  });

  const sections: Section[] = [];
  const marks: Mark[] = [];
  const faults: Timeline['faults'] = [];
  const placed: PlacedSound[] = [];
  let [frames, longestGap, longSilence] = [0, longestSilence, false];
  for (const [i, run] of runs.entries()) {
    if (i === 0 && clock > run.clock - 1 && clock < run.end) {
      // AVI does not say how much later than it is decoded a frame is shown.
      if (facts.video.container === 'avi') run.end += clock - run.clock;
      run.clock = clock;
    }
    const [from, to] = [starts[i] ?? 0, starts[i + 1] ?? bytes];
    const start = frames / rate;
    frames += Math.max(1, Math.round((run.end - run.clock) * rate));
    const end = frames / rate;
    const place = (time: number) => Math.round((time - run.clock + start) * 1e6) / 1e6;

    for (const [time, position, soundTime] of run.marks) marks.push([place(time), position, place(soundTime)]);
    if (i > 0 && run.lost > Math.max(65_536, byteRate / 2))
      faults.push({ start, end: start + 1 / rate, note: notes.damaged });
    for (const hole of run.holes) {
      faults.push({
        start: place(hole.start),
        end: place(hole.end),
        note: hole.lost ? notes.damaged : notes.noPicture,
      });
      longestGap = Math.max(longestGap, hole.end - hole.start);
    }

    let heard = start;
    const waitUntil = (time: number) => {
      const held = run.holes.reduce(
        (sum, hole) => sum + Math.max(0, Math.min(time, place(hole.end)) - Math.max(heard, place(hole.start))),
        0,
      );
      longSilence ||= time - heard - held > longestSilence;
      longestGap = Math.max(longestGap, time - heard);
    };
    const before = placed.length;
    for (const sound of sounds) {
      const shared = Math.min(to, sound.last) - Math.max(from, sound.from);
      const inside = shared >= Math.min(to - from, sound.last - sound.from) / 2;
      if (!inside || sound.end <= run.clock || sound.clock >= run.end) continue;
      waitUntil(place(sound.clock));
      heard = Math.max(heard, place(sound.end));
      placed.push({ ...sound, start: place(sound.clock), within: [start, end] });
    }
    waitUntil(end);
    longSilence ||= placed.length === before;
    sections.push({ start, clock: run.clock, from, to, soundEnd: heard });
  }

  const unread = bytes - (all.at(-1)?.last ?? 0);
  const soundRunsOn = (sounds.at(-1)?.last ?? 0) > bytes - unread / 2;
  if (back >= 0 || (unread > Math.max(2 ** 20, 5 * byteRate) && !soundRunsOn && isMpeg(facts))) {
    faults.push(faultAtEnd(facts, frames, notes.unreadable));
  }
  const kinds = new Set(placed.filter((sound) => sound.end - sound.clock > 0.2).map(({ kind }) => kind));
  const mended = (placed.length > 0 || facts.sound !== null) && (longSilence || kinds.size > 1);
  return { frames, sections, marks, longestGap, mended, faults: tidyFaults(faults), placed };
}
