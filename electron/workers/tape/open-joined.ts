import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal, toFailure } from '#shared/refusal';
import type { Survey } from '#shared/tape';
import { type Context, together } from '../context.ts';
import type { TapeFile, TapePart } from '../tasks.ts';
import { enter, mendedSoundIn } from './entry.ts';
import { findFieldOrder } from './fields.ts';
import { layOutParts, soundIsAlike } from './joined.ts';
import { keep, readKept } from './kept.ts';
import { mendSound, type Patch } from './mend.ts';
import type { Facts, OpenTape, Part, Timeline } from './model.ts';
import { assemble, openPart, version } from './open-file.ts';

type Kept = { fieldOrder: Survey['fieldOrder']; parts: [Facts, Timeline][] };

/** Progress is in seconds, as for one file. */
async function readParts(files: TapePart[], context: Context): Promise<Kept['parts']> {
  const read: Kept['parts'] = [];
  let seconds = 0;
  const quiet = { ...context, progress: () => context.progress() };
  const queue = [...files.entries()];
  async function lane(): Promise<void> {
    const [at, file] = queue.shift() ?? [0];
    if (!file) return;
    const [facts, timeline] = await openPart(file, quiet).catch((error: unknown) => {
      queue.length = 0;
      const { code, message } = toFailure(error);
      throw new Refusal(code, `${file.name}: ${message}`);
    });
    // Hundreds of these are read for every frame that is shown.
    const probe = { ...facts.video.probe, streams: [] };
    read[at] = [{ ...facts, video: { ...facts.video, probe } }, timeline];
    context.progress((seconds += (timeline.frames * facts.rate[1]) / facts.rate[0]));
    return lane();
  }
  // Short files cost mostly the starting of programs.
  await together([lane(), lane()]);
  return read;
}

function joinUp(file: TapeFile, files: TapePart[], kept: Kept): OpenTape & { parts: Part[] } {
  const tapes = kept.parts.map((part, at) => {
    const own = files[at] as TapePart;
    return assemble({ ...own, adjustments: file.adjustments }, own.path, ...part);
  });
  const { parts, timeline } = layOutParts(
    tapes,
    files.map(({ name }) => name),
  );
  const sound = tapes.find((tape) => tape.sound)?.sound ?? null;
  const facts = { ...(tapes[0] as OpenTape), sound, fieldOrder: kept.fieldOrder };
  const whole = assemble(file, file.path, facts, timeline);
  const chapters = parts.flatMap(({ start, tape }) =>
    tape.survey.chapters.map((chapter) => ({ ...chapter, start: start + chapter.start, end: start + chapter.end })),
  );
  const stretches = parts.map(({ start, tape }) => ({ start, end: start + tape.survey.duration }));
  return { ...whole, parts, survey: { ...whole.survey, chapters, parts: stretches } };
}

/** Each file's sound, as it would be heard alone. */
async function* patchesOf(parts: Part[], files: TapePart[], context: Context): AsyncGenerator<Patch> {
  const quiet = { ...context, progress: () => context.progress() };
  for (const [at, { start, tape }] of parts.entries()) {
    // Its own mended sound may have been cleared from the cache.
    if (tape.timeline.mended) await openPart(files[at] as TapePart, quiet);
    const { duration } = tape.survey;
    const { input, sound } = await enter(tape, { start: 0, end: duration }, quiet);
    if (sound) yield { start, end: parts[at + 1]?.start ?? start + duration, input, sound };
    context.progress(start + duration);
  }
}

/** Its frames are always exact, since every file is read through as it is joined. Only its sound may be still to mend. */
export async function openJoined(
  file: TapeFile,
  files: TapePart[],
  context: Context,
  exact: boolean,
): Promise<OpenTape> {
  // The folder is named by the files' content.
  const [path, stamp] = [join(file.folder, 'joined.json'), `${version} ${files.length}`];
  let kept = await readKept<Kept>(path, stamp);
  if (!kept) {
    const parts = await readParts(files, context);
    const unjudged = joinUp(file, files, { fieldOrder: 'progressive', parts });
    const silent = { ...unjudged, survey: { ...unjudged.survey, hasSound: false } };
    kept = await keep(path, stamp, { fieldOrder: await findFieldOrder(silent, context), parts }, context);
  }
  const tape = joinUp(file, files, kept);
  if (!tape.timeline.mended || existsSync(mendedSoundIn(file.folder))) return tape;
  if (exact) {
    await mendSound(file.folder, tape.survey.duration, patchesOf(tape.parts, files, context), context);
    return tape;
  }
  const sound = soundIsAlike(tape.parts) ? tape.sound : null;
  const survey = { ...tape.survey, exact: false, hasSound: sound !== null };
  return { ...tape, sound, survey, timeline: { ...tape.timeline, mended: false } };
}
