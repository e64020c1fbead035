// Lays files of one format end to end, as one timeline.
import { Refusal } from '#shared/refusal';
import { formatChange } from '#shared/runs';
import { formatOf } from './format.ts';
import { longestSilence } from './lay-out.ts';
import { isBare, isMpeg, mpegRound, rateOf, type OpenTape, type Part, type Timeline } from './model.ts';

/** A group of pictures or two. */
const longestBridge = 1.2;

/**
 * A recording that was split at a size limit may be split within a group of pictures. Its clock runs on, and the
 * frames that neither file shows alone are there when both are read in a row.
 */
function bridge(before: OpenTape, after: OpenTape): number {
  const [last, first] = [before.timeline.sections.at(-1), after.timeline.sections[0]];
  if (!isMpeg(before) || !last || !first) return 0;
  const step = first.clock - (last.clock + before.survey.duration - last.start);
  const gap = step - mpegRound * Math.round(step / mpegRound);
  return gap > 0 && gap < longestBridge ? Math.round(gap * rateOf(before)) : 0;
}

function soundKind(tape: OpenTape) {
  const { sound } = tape;
  return sound && [sound.codec_name, sound.sample_rate, sound.channels, isMpeg(tape) ? sound.id : sound.index];
}

/** Whether ffmpeg can take the sound from one file after another, as it does the picture. */
export const soundIsAlike = (parts: Part[]) => new Set(parts.map(({ tape }) => String(soundKind(tape)))).size === 1;

const needsMending = ({ timeline, survey }: OpenTape) =>
  timeline.mended || (timeline.sections.at(-1)?.soundEnd ?? Infinity) < survey.duration - longestSilence;

export function layOutParts(tapes: OpenTape[], names: string[]): { parts: Part[]; timeline: Timeline } {
  const [first] = tapes;
  if (!first) throw new Error('A tape has no files.');
  if (isBare(first)) throw new Refusal('impossible', `${names[0]} has no timestamps, so it cannot be joined.`);
  const rate = rateOf(first);
  let frames = 0;
  const parts = tapes.map((tape, at): Part => {
    const before = tapes[at - 1];
    if (before) {
      const [was, is] = [before, tape].map(({ video }) => formatOf(video.container, video.stream));
      if (was !== is) throw new Refusal('impossible', formatChange(names[at] ?? '', was ?? '', is ?? ''));
      frames += bridge(before, tape);
    }
    const start = frames / rate;
    frames += tape.timeline.frames;
    return { start, tape };
  });
  const hasSound = tapes.some(({ survey }) => survey.hasSound);
  return {
    parts,
    timeline: {
      exact: true,
      frames,
      reach: 'parts',
      sections: parts.map(({ start }) => ({ start, clock: start, from: 0, to: 0, soundEnd: null })),
      marks: [],
      longestGap: isMpeg(first)
        ? Math.max(...tapes.map(({ timeline }) => timeline.longestGap ?? 0)) + longestBridge
        : null,
      mended: hasSound && (!soundIsAlike(parts) || tapes.some(needsMending)),
      faults: parts.flatMap(({ start, tape }, at) => {
        const { duration, faults } = tape.survey;
        const goesOn = (parts[at + 1]?.start ?? 0) > start + duration + 0.5 / rate;
        return faults
          .filter(({ end }) => !goesOn || end < duration)
          .map((fault) => ({ ...fault, start: start + fault.start, end: start + fault.end }));
      }),
    },
  };
}
