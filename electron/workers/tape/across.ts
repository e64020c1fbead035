// The way into a tape of many files: one list for ffmpeg, so that a command is as short for 300 files as for two.
import type { Stretch } from '#shared/tape';
import { subfile, urlOf } from '../video/programs.ts';
import { dvFrameBytes } from './dv.ts';
import { quoted } from './kept.ts';
import { clockAsRead, isMpeg, leadOf, rateOf, type OpenTape, type Part } from './model.ts';

interface Entry {
  url: string;
  /** Where ffmpeg seeks to, and where it stops, by the file's clock. */
  from?: number;
  until?: number;
  /** The time on the timeline of `from`, or else of what ffmpeg takes for the file's start. */
  at: number;
}

/** A part's clock can be stated only as an in point, to which ffmpeg seeks. One before its start skips nothing. */
const mpegLead = 5;

/** For one file from `time` on, with times on its own timeline. */
function entriesOf(tape: OpenTape, time: number): Entry[] {
  const { video, timeline } = tape;
  const { sections, reach, marks } = timeline;
  if (reach === 'clock') {
    const [marked = 0, position = 0] = marks.findLast(([at]) => at <= time) ?? [];
    return sections
      .filter(({ to }) => to > position)
      .map(({ start, clock, from, to }, i) => {
        const passed = i === 0 ? Math.max(0, marked - start) : 0;
        const url = subfile(video.path, Math.max(position, from), to);
        return { url, from: clockAsRead(clock + passed) - mpegLead, at: start + passed - mpegLead };
      });
  }
  const wanted = sections.filter((_, i) => (sections[i + 1]?.start ?? Infinity) > time);
  if (reach === 'dv') {
    const [rate, size] = [rateOf(tape), dvFrameBytes(tape)];
    return wanted.map(({ start, from, to }) => {
      const passed = Math.max(0, Math.min(Math.floor((to - from) / size) - 1, Math.floor((time - start) * rate)));
      return { url: subfile(video.path, from + passed * size, to), at: start + passed / rate };
    });
  }
  return wanted.map(({ start, clock }, i) => {
    const next = wanted[i + 1];
    const [url, until] = [urlOf(video.path), next && clock + next.start - start];
    const at = Math.max(start, time);
    if (at > 0) return { url, from: clock + at - start, until, at };
    return { url, until, at: (Number(video.probe.format.start_time) || 0) - clock };
  });
}

const micro = (time: number) => Math.round(time * 1e6);

/** The list, and the seconds to add to the times that ffmpeg then gives. */
export function listAcross(tape: OpenTape, parts: Part[], { start, end }: Stretch): { lines: string[]; shift: number } {
  const early = start - (tape.parts?.[0]?.tape.timeline.reach === 'dv' ? 0 : leadOf(tape)) + 1e-6;
  const entries = parts
    .filter((part, at) => (parts[at + 1]?.start ?? Infinity) > early && part.start < end + 0.1)
    .flatMap((part) =>
      entriesOf(part.tape, Math.min(early - part.start, part.tape.survey.duration - 1 / rateOf(tape))).map((entry) => ({
        ...entry,
        at: part.start + entry.at,
      })),
    );
  const ids = isMpeg(tape)
    ? [tape.video.stream.id, ...(tape.sound && !tape.timeline.mended ? [tape.sound.id] : [])]
    : [];
  const lines = entries.flatMap(({ url, from, until, at }, i) => {
    const next = entries[i + 1];
    return [
      `file ${quoted(url)}`,
      ...(from === undefined ? [] : [`inpoint ${micro(from)}us`]),
      ...(until === undefined ? [] : [`outpoint ${micro(until)}us`]),
      // Rounded before they are subtracted, so that hundreds of roundings do not add up.
      ...(next ? [`duration ${Math.max(1, micro(next.at) - micro(at))}us`] : []),
    ];
  });
  return { lines: [...ids.flatMap((id) => ['stream', `exact_stream_id ${id}`]), ...lines], shift: entries[0]?.at ?? 0 };
}
