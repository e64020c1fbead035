import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { among, sql } from '#core/catalogue/sql';
import type { Hooks, Library } from '#core/feature';
import { freeBytes, statOf } from '#core/files/disk';
import { realFiles } from '#core/files/reels';
import { type JobControl, closing } from '#core/jobs';
import { adjustmentsKey, pictureKey } from '#shared/tape';
import { type Source, sourceOf, withSource } from '../items/index.ts';
import { itemsShowing, playsAsItIs, tapeSeconds } from './describe.ts';
import { splitByScenes } from './split.ts';
import { following, noteWork, surveyExactly, titleOf } from './work.ts';

/** A generous guess at a playable copy's size, and the room that it must leave for originals. */
const copyBytesPerSecond = 1_000_000;
const keptFree = 2_000_000_000;

const videos = sql`FROM file LEFT JOIN tape_work ON tape_work.file = file.id
  CROSS JOIN item ON item.id IN ${itemsShowing(sql`file.id`)} LEFT JOIN tape ON tape.item = item.id
  WHERE duration IS NOT NULL AND kind = 'video'`;

/** Rules out nearly every video by its file alone, before its item is looked up. */
const mayNeedWork = sql`(prepared_key <> '' OR (prepared_key IS NULL AND (duration >= ${tapeSeconds} OR NOT native))
  OR file.id IN (SELECT file FROM item_source WHERE item IN (SELECT item FROM tape WHERE adjustments_key <> '')))`;

/** One video at a time while the window is open: the queue for finding scenes, then timelines, then playable copies. */
class Background {
  readonly #library: Library;
  /** Videos that failed or were cancelled wait for the next start. */
  readonly #passedOver: number[] = [];
  #preparing: { tape: number; key: string; giveWay: AbortController } | null = null;
  #running = false;

  constructor(library: Library) {
    this.#library = library;
  }

  wake(): void {
    if (this.#preparing) {
      const { tape, key, giveWay } = this.#preparing;
      const wanted = this.#library.db.value<string>(sql`SELECT ifnull(adjustments_key, '') FROM item
        LEFT JOIN tape ON tape.item = id WHERE id = ${tape} AND NOT trashed`);
      if (wanted !== key || this.#nextQueued()) giveWay.abort();
    }
    if (this.#running) return;
    this.#running = true;
    // Only a catalogue that cannot be written ends this, and the next wake tries again.
    this.#run().catch(() => (this.#running = false));
  }

  async #run() {
    const { jobs, mover } = this.#library;
    for (;;) {
      // Hundreds of videos may be about to become one.
      while (jobs.list().some(({ kind }) => kind === 'tape.join' || kind === 'import.add')) await setTimeout(100);
      // A file must be at rest before a worker is given its path.
      await mover.idle();
      if (jobs.closed) return;
      const queued = this.#nextQueued();
      const unprepared = queued ? undefined : this.#nextUnprepared();
      if (queued) await this.#findScenes(queued);
      else if (unprepared) await this.#prepare(unprepared);
      else break;
    }
    this.#running = false;
  }

  #source(id: number | undefined) {
    return id === undefined ? undefined : sourceOf(this.#library.db, id);
  }

  #nextQueued() {
    return this.#source(
      this.#library.db.value(sql`SELECT id FROM tape_work CROSS JOIN item ON id IN ${itemsShowing(sql`tape_work.file`)}
        WHERE queued IS NOT NULL ORDER BY queued LIMIT 1`),
    );
  }

  /** A short video that plays as it is needs nothing. */
  #nextUnprepared() {
    return this.#source(
      this.#library.db
        .value(sql`SELECT item.id ${videos} AND ${mayNeedWork} AND NOT trashed AND item.id NOT IN ${among(this.#passedOver)}
        AND NOT EXISTS (SELECT 1 FROM copy WHERE copy.file IN ${realFiles(sql`file.id`)}
          AND (place = 'offloaded' OR copy.file IN (SELECT file FROM transfer WHERE action = 'offload')))
        AND prepared_key IS NOT ifnull(adjustments_key, '')
        AND (NOT native OR duration >= ${tapeSeconds} OR adjustments_key <> '' OR prepared_key IS NOT NULL)
        ORDER BY ifnull(surveyed, 0), item.id LIMIT 1`),
    );
  }

  async #findScenes(source: Source) {
    const { gate, jobs } = this.#library;
    // The pass keeps its own failure for the tape screen to show.
    await splitByScenes(this.#library, source).catch(() => {});
    if (jobs.closed) return;
    gate.record((db) => noteWork(db, source, sql`queued = NULL`));
    this.#library.emit({ type: 'facts' });
  }

  async #prepare(source: Source) {
    const { tape } = source;
    const giveWay = new AbortController();
    this.#preparing = { tape, key: adjustmentsKey(source.adjustments), giveWay };
    const job = { kind: 'tape.prepare', label: `Preparing ${titleOf(this.#library, tape)}`, item: tape } as const;
    await this.#library.jobs.run(job, async (control) => {
      try {
        await prepare(this.#library, source, { ...control, signal: AbortSignal.any([control.signal, giveWay.signal]) });
      } catch {
        // It still plays, converted on demand; and playing is where the user is told if it cannot.
        if (!giveWay.signal.aborted && control.signal.reason !== closing) this.#passedOver.push(tape);
      }
    });
    this.#preparing = null;
  }
}

async function prepare(library: Library, source: Source, job: JobControl) {
  const { db, gate, layout, pool } = library;
  const surveyed = db.value(sql`SELECT surveyed FROM tape_work WHERE file = ${source.file.id}`);
  const survey = await surveyExactly(library, source, job);
  // Every tape gets its timeline before any gets its copy.
  if (!surveyed) return;
  const to = layout.playable(source.file.sha256, adjustmentsKey(source.adjustments));
  gate.note((facts) => noteWork(facts, source, sql`prepared_key = NULL`));
  const pictureFrom = copyWithPicture(layout.playable(source.file.sha256, pictureKey(source.adjustments)));
  removeOtherCopies([to, pictureFrom ?? to]);
  if (!playsAsItIs(source, survey) && !statOf(to)) {
    if (freeBytes(layout.root) < keptFree + survey.duration * copyBytesPerSecond) throw new Error('No room.');
    await withSource(library, source, (tape) =>
      pool.run('playableCopy', { tape, to, pictureFrom }, following(job, survey.duration)),
    );
  }
  removeOtherCopies([to]);
  gate.note((facts) => noteWork(facts, source, sql`prepared_key = ${adjustmentsKey(source.adjustments)}`));
  library.emit({ type: 'facts' });
}

function copiesBeside(path: string): string[] {
  const folder = dirname(path);
  const names = statOf(folder) ? readdirSync(folder) : [];
  return names.filter((name) => name.startsWith('playable-')).map((name) => join(folder, name));
}

/** A copy that differs from this one only in its sound, whose key comes last in a name. */
function copyWithPicture(plainSound: string): string | undefined {
  const pictureOf = (path: string) => basename(path).replace(/-(plain|s[\da-z]+)\.mp4$/, '.mp4');
  return copiesBeside(plainSound).find((path) => pictureOf(path) === pictureOf(plainSound));
}

/** Those made, or half made, with other adjustments. */
function removeOtherCopies(wanted: [string, ...string[]]) {
  for (const path of copiesBeside(wanted[0])) {
    if (!wanted.some((each) => path.startsWith(each))) rmSync(path, { force: true, recursive: true });
  }
}

const backgrounds = new WeakMap<Library, Background>();

function startBackground(library: Library): void {
  if (!backgrounds.has(library)) backgrounds.set(library, new Background(library));
  wakeBackground(library);
}

/** Does nothing on the command line, which starts no background job. */
export const wakeBackground = (library: Library) => backgrounds.get(library)?.wake();

/** Looking for work reads every video's row, so an edit that is about none of them wakes nothing. */
const stirring = [
  "UPDATE OF trashed, kind ON item WHEN new.kind <> 'photo'",
  'UPDATE OF role, item ON item_file',
  ...['tape', 'item_reel'].flatMap((table) => ['INSERT', 'UPDATE', 'DELETE'].map((event) => `${event} ON ${table}`)),
  'INSERT ON item_file',
  'UPDATE OF place ON copy',
];

export const tapeHooks: Hooks = {
  triggers: `CREATE TEMP TABLE stirred (id INTEGER PRIMARY KEY);
    ${stirring.map((event, at) => `CREATE TEMP TRIGGER stir_${at} AFTER ${event} BEGIN INSERT INTO stirred VALUES (1) ON CONFLICT DO NOTHING; END;`).join('')}`,
  resume: startBackground,
  changed(library) {
    if (library.gate.record((db) => db.run(sql`DELETE FROM stirred`)) > 0) wakeBackground(library);
  },
};
