import { sql } from '#core/catalogue/sql';
import type { Handlers, Library } from '#core/feature';
import type { tapeCommands } from '#shared/commands/tapes';
import { Refusal } from '#shared/refusal';
import { scenesOf } from '#shared/scenes';
import { clipsOf, findingsOf, refuseTrashed } from '../clips/index.ts';
import { readItems, videoOf } from '../items/index.ts';
import { adjustPicture, saveComparison } from './adjust.ts';
import { wakeBackground } from './background.ts';
import { acceptDates, datedScenes, datesOf, setDateOrder } from './dates.ts';
import { describePlayback, describeTape, listTapes } from './describe.ts';
import { save, saveAll, saveFrame } from './save.ts';
import { splitByScenes, splitByTimes } from './split.ts';
import { noteWork, scan } from './work.ts';

export { tapeHooks } from './background.ts';
export { tapesIn } from './describe.ts';
export { forgetMends, soundHandlers, soundHooks } from './sound.ts';
export { scan } from './work.ts';

function queue(library: Library, ids: number[]) {
  library.gate.record((db) => {
    for (const source of ids.map((id) => videoOf(db, id))) {
      refuseTrashed(db, source.tape);
      const last = db.count(sql`SELECT max(queued) FROM tape_work`);
      noteWork(db, source, sql`queued = ifnull(queued, ${last + 1}), failure = NULL`);
    }
  });
  library.emit({ type: 'facts' });
  wakeBackground(library);
}

export const tapeHandlers: Handlers<typeof tapeCommands> = {
  'tapes.list': listTapes,
  'tapes.get': (library, { id }) => describeTape(library, id),
  'tapes.findings': ({ db }, { id }) => findingsOf(db, videoOf(db, id)),
  'tapes.playback': (library, { id }) => describePlayback(library, id),
  async 'tapes.scenes'(library, { id, detail, stamps }) {
    const source = videoOf(library.db, id);
    return datedScenes(library.db, source, scenesOf(await scan(library, source, stamps), detail));
  },
  'tapes.dates': ({ db }, { id }) => datesOf(db, videoOf(db, id)),
  'tapes.acceptDates': (library, { id, clips }) => acceptDates(library, videoOf(library.db, id), clips),
  'tapes.dateOrder': (library, { id, order }) => setDateOrder(library, videoOf(library.db, id), order),
  'tapes.queue': (library, { ids }) => queue(library, ids),
  async 'tapes.unqueue'(library, { ids }) {
    const sources = ids.map((id) => videoOf(library.db, id));
    library.gate.record((db) => sources.forEach((source) => noteWork(db, source, sql`queued = NULL`)));
    await library.jobs.cancel(({ kind, item }) => kind === 'tape.scenes' && sources.some(({ tape }) => tape === item));
    library.emit({ type: 'facts' });
  },
  async 'tapes.split'(library, { id, detail, at }) {
    const source = videoOf(library.db, id);
    if (at && detail !== undefined)
      throw new Refusal('usage', 'Give either the times to cut at or the detail, not both.');
    await (at ? splitByTimes(library, source, at) : splitByScenes(library, source, detail));
    const { clips } = clipsOf(library.db, source.tape);
    return readItems(
      library,
      clips.map((clip) => clip.id),
    );
  },
  'tapes.adjust': (library, { id, ...changes }) => adjustPicture(library, id, changes),
  'tapes.compare': (library, { id, at, to }) => saveComparison(library, id, at, to),
  'tapes.save': (library, { id, to, lossless }) => save(library, id, to, lossless),
  'tapes.saveAll': (library, { ids, folder, lossless }) => saveAll(library, ids, folder, lossless),
  'tapes.saveFrame': (library, { id, at }) => saveFrame(library, id, at),
};
