import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Library } from '#core/feature';
import { limits } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { scenesOf } from '#shared/scenes';
import { cleanName } from '#shared/term-path';
import { count, cutText } from '#shared/words';
import { clipsOf, dater, onFrame, refuseTrashed, splitAtScenes, splitAtTimes } from '../clips/index.ts';
import { type Source, editItems, withSource } from '../items/index.ts';
import { detailOf } from './describe.ts';
import { checkSides, keepLevelled } from './sound.ts';
import { scan, surveyExactly, titleOf } from './work.ts';

function splitStep(library: Library, { tape }: Source, split: (tx: Tx) => void) {
  refuseTrashed(library.db, tape);
  library.gate.change(
    split,
    () => `Cut ${titleOf(library, tape)} into ${count(clipsOf(library.db, tape).clips.length, 'clip')}`,
  );
}

export async function splitByScenes(library: Library, source: Source, asked?: number): Promise<void> {
  const { db } = library;
  refuseTrashed(db, source.tape);
  const findings = await scan(library, source);
  // Scenes that were found earlier need no file, and its drive may be unplugged.
  await Promise.allSettled([checkSides(library, source), keepLevelled(library, source)]);
  const detail = asked ?? detailOf(db, source.tape);
  splitStep(library, source, (tx) => {
    if (detail !== detailOf(tx, source.tape)) {
      tx.run(sql`INSERT INTO tape (item, detail) VALUES (${source.tape}, ${detail})
        ON CONFLICT DO UPDATE SET detail = excluded.detail`);
    }
    splitAtScenes(tx, source.tape, scenesOf(findings, detail), dater(tx, source));
  });
}

export async function splitByTimes(library: Library, source: Source, asked: number[] | 'chapters'): Promise<void> {
  refuseTrashed(library.db, source.tape);
  await keepLevelled(library, source);
  const job = { kind: 'tape.prepare', label: `Reading ${titleOf(library, source.tape)}`, item: source.tape } as const;
  await library.jobs.run(job, async (control) => {
    const survey = await surveyExactly(library, source, control);
    const chapters = asked === 'chapters' ? survey.chapters.filter(({ start }) => start < survey.duration) : [];
    if (asked === 'chapters' && chapters.length === 0)
      throw new Refusal('not-found', `${source.file.name} has no chapters.`);
    const at = asked === 'chapters' ? chapters.map(({ start }) => Math.max(0, start)) : asked;
    const titles = new Map(chapters.map(({ start, title }) => [onFrame(survey, Math.max(0, start)), title]));
    const whole = { start: 0, end: onFrame(survey, survey.duration) };
    const times = [...new Set([0, ...at.map((time) => onFrame(survey, time))])].filter((time) => time < whole.end);
    const dates = await withSource(library, source, (tape) =>
      library.pool.run('recordedAt', { tape, times }, { signal: control.signal }),
    );
    const clock = new Map(times.map((time, index) => [time, dates[index] ?? null]));
    splitStep(library, source, (tx) => {
      splitAtTimes(tx, source.tape, whole, times, dater(tx, source, clock));
      for (const { id, start, named } of clipsOf(tx, source.tape).clips) {
        const title = cutText(cleanName(titles.get(start) ?? ''), limits.title);
        // Discs and recorders number their chapters, which is no title.
        if (!named && !/^(chapter|kapitel|chapitre)?[\s\d:.]*$/i.test(title)) editItems(tx, [id], { title });
      }
    });
  });
}
