import { resolve } from 'node:path';
import type { Library, LibraryView } from '#core/feature';
import { lengthOf } from '#shared/clips';
import type { Levels, PictureSettings } from '#shared/tape';
import { findingsOf, onShownFrame, refuseTrashed, surveyOf } from '../clips/index.ts';
import { type Source, storeAdjustments, videoOf, withSource } from '../items/index.ts';
import { titleOf } from './work.ts';

const mostFrames = 12;

/** From frames all along the tape, and not from its blank stretches where those are known. */
async function findLevels(library: Library, source: Source): Promise<Levels> {
  const shots = findingsOf(library.db, source)?.shots ?? [];
  const stretches = shots.length > 0 ? shots : [{ start: 0, end: (await surveyOf(library, source)).duration }];
  const length = lengthOf(stretches);
  const frames = Math.min(mostFrames, Math.ceil(length));
  const times = Array.from({ length: frames }, (_, i) => {
    let left = (length * (i + 0.5)) / frames;
    const stretch = stretches.find(({ start, end }) => (left -= end - start) < 0);
    return (stretch?.end ?? 0) + left;
  });
  return withSource(library, source, (tape) => library.pool.run('findLevels', { tape, times }, { urgent: true }));
}

type Changes = Partial<Omit<PictureSettings, 'levels'>> & { levels?: Levels | 'auto' | null };

export async function adjustPicture(library: Library, id: number, { levels, ...changes }: Changes) {
  const source = videoOf(library.db, id);
  refuseTrashed(library.db, source.tape);
  const found = levels === 'auto' ? await findLevels(library, source) : levels;
  library.gate.change(
    (tx) => storeAdjustments(tx, source.tape, { ...changes, levels: found }),
    () => `Changed the picture of ${titleOf(library, source.tape)}`,
  );
  return videoOf(library.db, source.tape).adjustments;
}

export async function saveComparison(library: LibraryView, id: number, time: number | undefined, typed: string) {
  const source = videoOf(library.db, id);
  const survey = await surveyOf(library, source);
  const [at, to] = [onShownFrame(survey, time ?? source.poster ?? survey.duration / 3), resolve(typed)];
  return withSource(library, source, (tape) => library.pool.run('compare', { tape, at, to }), `Cannot save ${to}.`);
}
