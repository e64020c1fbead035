import { sql } from '#core/catalogue/sql';
import type { Handlers, Hooks, Library } from '#core/feature';
import { perLibrary, turns } from '#core/per-library';
import type { clipCommands } from '#shared/commands/tapes';
import { Refusal } from '#shared/refusal';
import type { Survey } from '#shared/tape';
import { count, formatDuration } from '#shared/words';
import { type Source, videoOf } from '../items/index.ts';
import { carry, cut, join, putBack, trim } from './edit.ts';
import { refuseTrashed, renumber } from './rows.ts';
import { onShownFrame, surveyOf } from './timeline.ts';

export { type ClipRow, clipAt, clipsOf, createClip, markAsFound, refuseTrashed, renumber } from './rows.ts';
export { placeClips } from './place.ts';
export { splitAtScenes, splitAtTimes } from './split.ts';
export { dater, findingsOf, later, onFrame, onShownFrame, surveyOf } from './timeline.ts';

/** Keys are pressed faster than a survey answers, and their edits must still be made in that order. */
const turnsOf = perLibrary(turns);
const inTurn = <Result>(library: Library, work: () => Result | Promise<Result>) => turnsOf(library)(work);

function onTape<Result>(library: Library, id: number, edit: (source: Source, survey: Survey) => Result) {
  return inTurn(library, async () => {
    const survey = await surveyOf(library, videoOf(library.db, id));
    const source = videoOf(library.db, id);
    refuseTrashed(library.db, source.tape);
    return edit(source, survey);
  });
}

export const clipHandlers: Handlers<typeof clipCommands> = {
  'clips.cut': (library, { id, at }) =>
    onTape(library, id, (source, survey) =>
      library.gate.change(
        (tx) => ({ id: cut(tx, source, survey, at) }),
        () => `Cut at ${formatDuration(at)}`,
      ),
    ),
  'clips.putBack': (library, { id, at }) =>
    onTape(library, id, (source, survey) =>
      library.gate.change(
        (tx) => ({ id: putBack(tx, source, survey, at) }),
        () => `Put back the stretch at ${formatDuration(at)}`,
      ),
    ),
  'clips.trim': (library, { id, ...asked }) =>
    onTape(library, id, (_, survey) =>
      library.gate.change(
        (tx) => trim(tx, id, survey, asked),
        () => 'Moved a cut',
      ),
    ),
  'clips.poster': (library, { id, at: time }) =>
    onTape(library, id, ({ clip }, survey) => {
      const at = onShownFrame(survey, time);
      if (clip && (at < clip.start || at >= clip.end)) throw new Refusal('usage', 'That moment is not in the clip.');
      library.gate.change(
        (tx) => tx.run(sql`INSERT INTO poster VALUES (${id}, ${at}) ON CONFLICT DO UPDATE SET at = excluded.at`),
        () => 'Chose a poster frame',
      );
    }),
  'clips.join': (library, { ids }) =>
    inTurn(library, () => {
      const { id } = library.gate.change(
        (tx) => join(tx, library, ids),
        ({ joined }) => `Joined ${count(joined, 'clip')}`,
      );
      return { id };
    }),
  'clips.carry': (library, { id, what, through }) =>
    library.gate.change(
      (tx) => ({ changed: carry(tx, library, id, what, through) }),
      ({ changed }) => `Carried on to ${count(changed, 'clip')}`,
    ),
};

/** Clips that the user has not named follow their tape's title. */
export const clipHooks: Hooks = {
  triggers: `CREATE TEMP TABLE renamed_tape (id INTEGER PRIMARY KEY);
    CREATE TEMP TRIGGER retitle_clips AFTER UPDATE OF title ON item WHEN new.kind = 'video' BEGIN
      INSERT INTO renamed_tape SELECT new.id FROM gate WHERE step > 0 ON CONFLICT DO NOTHING;
    END;`,
  follow(tx) {
    for (const tape of tx.column(sql`DELETE FROM renamed_tape RETURNING id`)) renumber(tx, tape);
  },
};
