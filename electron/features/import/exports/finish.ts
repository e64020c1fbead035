import { setImmediate } from 'node:timers/promises';
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { JobControl } from '#core/jobs';
import { type ExportReport, type ImportReport, exportNames } from '#shared/commands/import';
import { count } from '#shared/words';
import { editAlbum } from '../../albums/index.ts';
import { addField, findField } from '../../fields/index.ts';
import { addTaxonomy } from '../../taxonomies/index.ts';
import { ensureTerm, findTaxonomy, listTaxonomies, setDetails } from '../../terms/index.ts';
import { termKey } from '../draft.ts';
import type { Batch } from '../rows.ts';
import { withOldAddresses } from './addresses.ts';
import { type Finishing, giveAlbum } from './albums.ts';
import { type Giving, attempt, giveValues } from './details.ts';
import { Given, itemGiven, wasRemoved } from './ledger.ts';
import { type Plan, plansOf } from './plan.ts';
import { fitTerms, tidyText } from './record.ts';

/** Makes edits as part of the import's one step. */
export type InStep = (work: (tx: Tx) => void) => void;

const albumsAtOnce = 25;

/** What an export brings besides its rows: definitions before them, and albums after. */
export class MovingIn {
  readonly #db: ReadDb;
  readonly #batch: Batch;
  readonly #inStep: InStep;
  readonly #parts: { plan: Plan; notes: string[]; albums: number[] }[];

  constructor(db: ReadDb, batch: Batch, inStep: InStep) {
    [this.#db, this.#batch, this.#inStep] = [db, batch, inStep];
    this.#parts = plansOf(db, batch.id).map((plan) => ({ plan, notes: [...(plan.notes ?? [])], albums: [] }));
  }

  begin(): void {
    for (const { plan, notes } of this.#parts) this.#inStep((tx) => define(tx, plan, (note) => notes.push(note)));
  }

  async finish({ signal, report }: JobControl): Promise<void> {
    for (const { plan, notes, albums } of this.#parts) {
      const finishing = this.#finishing(plan, (note) => notes.push(note));
      const total = plan.albums.length;
      for (let done = 0; done < total && !signal.aborted; done += albumsAtOnce) {
        report({ label: `Making ${count(total, 'album')}`, done, total, fraction: done / total });
        this.#inStep((tx) => {
          for (const album of plan.albums.slice(done, done + albumsAtOnce)) {
            attempt(tx, `The album ${album.name}`, finishing.warn, () => {
              const id = giveAlbum(tx, finishing, album);
              if (id) albums.push(id);
            });
          }
        });
        await setImmediate();
      }
      if (signal.aborted) return;
      const unmade = total - albums.length;
      if (unmade > 0) {
        notes.push(
          `${count(unmade, 'album was', 'albums were')} left out, as deleted earlier or with no photo that came.`,
        );
      }
    }
    if (this.#parts.length > 0) this.#inStep((tx) => embedInStories(tx, this.#batch.id));
  }

  #finishing({ source, missing }: Plan, warn: Finishing['warn']): Finishing {
    const db = this.#db;
    const added = Map.groupBy(
      db.all<{ key: string; item: number }>(
        sql`SELECT key, item FROM import_record JOIN import_row ON id = row
            WHERE import = ${this.#batch.id} AND source = ${source} AND item IS NOT NULL ORDER BY id`,
      ),
      ({ key }) => key,
    );
    const absent = new Map(missing.map(({ key, address }) => [key, address]));
    const earlier = (key: string) =>
      db.value(sql`SELECT id FROM item WHERE id = ${itemGiven(db, source, key) ?? null} AND NOT trashed`);
    const itemsOf = (key: string) =>
      added.get(key)?.map(({ item }) => item) ?? [(absent.has(key) ? earlier(key) : undefined) ?? []].flat();
    return {
      source,
      warn,
      atMost: this.#batch.forAll.audience ?? 'public',
      itemsOf,
      itemOf: (key) => itemsOf(key)[0],
      addressOf: (key) => absent.get(key),
    };
  }

  /** Makes the report account for every record, and for the files that were not ticked. */
  account(report: ImportReport): void {
    const db = this.#db;
    if (this.#parts.length === 0) return;
    const unticked = db.all<{ file: string; removed: number }>(sql`SELECT path AS file, ${wasRemoved} AS removed
      FROM import_row WHERE import = ${this.#batch.id} AND NOT keep AND state IN ('waiting', 'looked', 'read')`);
    for (const { file, removed } of unticked) {
      report.skipped.push({
        file,
        reason: removed ? 'You removed it after an earlier import, so it was not brought back.' : 'It was not ticked.',
      });
    }
    report.exports = this.#parts.map(({ plan: { kind, source, missing }, notes, albums }): ExportReport => {
      const rows = sql`FROM import_record JOIN import_row ON id = row WHERE import = ${this.#batch.id} AND source = ${source}`;
      const withoutMedia = missing
        .filter(({ earlier }) => !earlier)
        .map(({ file, key, title = null, reason }) => ({
          file,
          key,
          title,
          reason: reason ?? `Its photo or video is not in these files from ${exportNames[kind]}.`,
        }));
      for (const { file, reason } of withoutMedia) report.skipped.push({ file, reason });
      const matched = db.count(sql`SELECT count(DISTINCT key) ${rows} AND recorded`);
      return {
        kind,
        records: matched + missing.length,
        matched,
        earlier: missing.length - withoutMedia.length,
        withoutMedia,
        withoutRecord: db.column<string>(sql`SELECT path ${rows} AND NOT recorded AND item IS NOT NULL ORDER BY id`),
        albums,
        notes,
      };
    });
  }
}

function define(tx: Tx, { source, taxonomies = [], fields = [], terms = [] }: Plan, warn: Giving['warn']) {
  const once = new Given(tx, { source, what: 'other', key: 'definitions' });
  for (const { key, name, tree, internal = false } of taxonomies) {
    if (!once.first(`taxonomy ${key}`) || findTaxonomy(tx, key)) continue;
    attempt(tx, `The taxonomy ${name}`, warn, () =>
      addTaxonomy(tx, key, { name: findTaxonomy(tx, name) ? key : name, tree, internal, albums: true }),
    );
  }
  for (const field of fields) {
    if (!once.first(`field ${field.on} ${field.key}`) || findField(tx, field.on, field.key)) continue;
    attempt(tx, `The field ${field.key}`, warn, () => addField(tx, field, false));
  }
  once.save();
  const known = listTaxonomies(tx);
  for (const details of terms) {
    const [term] = fitTerms([details], known);
    const given = term && new Given(tx, { source, what: 'other', key: `term ${termKey(term)}` });
    if (!given?.first('term') || !term) continue;
    attempt(tx, `“${term.path}”`, warn, () => {
      const id = ensureTerm(tx, term);
      const had = tx.get<Record<string, string | null>>(sql`SELECT slug, description FROM term WHERE id = ${id}`);
      const { slug, description = '' } = details;
      if (!had?.description) setDetails(tx, id, { description: tidyText(description, 100_000) });
      // Another term may have the slug, and then the name's own serves as well.
      if (slug && !had?.slug)
        attempt(
          tx,
          'Its slug',
          () => {},
          () => setDetails(tx, id, { slug }),
        );
      giveValues({ tx, given, warn }, 'term', id, details);
    });
    given.save();
  }
}

/** Stories that were written before the photos came. */
function embedInStories(tx: Tx, batch: number) {
  const arrived = new Set(
    tx.column(sql`SELECT item FROM import_row WHERE import = ${batch} AND item IN (
      SELECT new ->> 'owner' FROM change WHERE table_name = 'meta' AND new ->> 'key' = '_old_address'
        AND step = (SELECT step FROM import WHERE id = ${batch}))`),
  );
  if (arrived.size === 0) return;
  for (const id of tx.column(sql`SELECT id FROM album WHERE story IS NOT NULL`)) {
    const old = tx.value<string>(sql`SELECT story FROM album WHERE id = ${id}`) ?? '';
    const { story, found } = withOldAddresses(tx, old, (item) => arrived.has(item));
    if (found.size > 0) editAlbum(tx, id, { story });
  }
}
