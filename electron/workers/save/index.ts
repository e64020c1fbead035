import { inMilliseconds, type Stretch, type Survey } from '#shared/tape';
import { formatDuration } from '#shared/words';
import type { Context } from '../context.ts';
import { refuseTaken } from '../files/output.ts';
import { openTape } from '../tape/index.ts';
import type { Tasks } from '../tasks.ts';
import { chaptersWithin } from './caption.ts';
import { losslessContainer, phoneContainer, type Container } from './containers.ts';
import { unchanged } from './lossless.ts';
import { forPhone, openForStretch } from './phone.ts';
import { write } from './write.ts';

const faultsTold = 3;

function faultNotes({ faults, duration, frameRate }: Survey, wanted: Stretch | null): string[] {
  const { start, end } = wanted ?? { start: 0, end: Infinity };
  const met = faults.filter((fault) => fault.start < end && (fault.end > start || fault.start === start));
  const short = wanted !== null && end > duration + 1 / frameRate;
  return [
    ...met.slice(0, faultsTold).map((fault) => `At ${formatDuration(fault.start)} on the tape: ${fault.note}`),
    ...(met.length > faultsTold ? [`There are ${met.length} such places in all.`] : []),
    ...(short ? [`The tape can be read only as far as ${formatDuration(duration)}.`] : []),
  ];
}

function lostNotes({ keeps }: Container, hasChapters: boolean): string[] {
  if (keeps === 'chapters' || (keeps === 'tags' && !hasChapters)) return [];
  const lost = keeps === 'tags' ? 'chapters' : hasChapters ? 'a title, a date or chapters' : 'a title or a date';
  return [`This kind of file has no place for ${lost}; an .mkv has.`];
}

export async function save(input: Tasks['save']['input'], context: Context): Promise<Tasks['save']['output']> {
  const { stretch: wanted, to, lossless, caption } = input;
  // Before the tape is read through, which may take minutes.
  refuseTaken(to);
  const quick = await openTape(input.tape, context, { exact: false });
  const container = lossless ? losslessContainer(to, quick) : phoneContainer(to);

  // Progress is counted against the length of what is saved.
  const share = wanted ? (wanted.end - wanted.start) / quick.survey.duration : 1;
  const progress = (seconds?: number) => context.progress(seconds && seconds * share);
  const tape = await openForStretch(input.tape, wanted, { ...context, progress });
  const recipe = lossless ? await unchanged(tape, wanted, container, context) : await forPhone(tape, wanted, context);
  const chapters = chaptersWithin(input.chapters, recipe.stretch);
  await write(recipe, { to, container, caption, chapters: container.keeps === 'chapters' ? chapters : [] }, context);
  const notes = [...recipe.notes, ...faultNotes(tape.survey, wanted), ...lostNotes(container, chapters.length > 0)];
  const { start, end } = recipe.stretch;
  return { start: inMilliseconds(start), end: inMilliseconds(end), note: notes.join(' ') || null };
}
