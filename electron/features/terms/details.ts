import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { TermRef } from '#shared/commands/define';
import type { ValueEdits } from '#shared/commands/fields';
import { bornKey } from '#shared/commands/people';
import type { Term, TermDetails, TermPage } from '#shared/commands/terms';
import { slug as slugOf } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';
import { addField, editValues, findField, ownersOf, readFields } from '../fields/index.ts';
import { requireDateOrAge } from '../people/index.ts';
import { listTerms } from './list.ts';
import { taxonomyOf } from './taxonomy.ts';
import { requireTerm, withDescendants } from './tree.ts';

interface Row {
  id: number;
  name: string;
  slug: string | null;
  description: string | null;
}

export const termSlug = ({ name, slug }: Pick<Row, 'name' | 'slug'>) => slug ?? slugOf(name, 'term');

export function withDetails(db: ReadDb, terms: Term[]): TermDetails[] {
  const ids = terms.map(({ id }) => id);
  const fields = readFields(db, 'term', ids);
  const rows = new Map(db.all<Row>(sql`SELECT * FROM term WHERE id IN ${among(ids)}`).map((row) => [row.id, row]));
  return terms.map((term) => {
    const { slug = null, description = null } = rows.get(term.id) ?? {};
    return { ...term, slug: termSlug({ name: term.name, slug }), description, fields: fields.get(term.id) ?? {} };
  });
}

export function termPage(db: ReadDb, which: number | TermRef, stacked: boolean): TermPage {
  const id = typeof which === 'number' ? which : requireTerm(db, which);
  const key = db.value<string>(sql`SELECT key FROM taxonomy WHERE id = (SELECT taxonomy FROM term WHERE id = ${id})`);
  const terms = key === undefined ? [] : listTerms(db, key, { stacked });
  const [term] = withDetails(
    db,
    terms.filter((each) => each.id === id),
  );
  if (!term || key === undefined) throw new Refusal('not-found', `There is no term ${id}.`);
  const above = (parent: number | null): Term[] =>
    terms.filter((each) => each.id === parent).flatMap((each) => [...above(each.parent), each]);
  return {
    ...term,
    taxonomy: taxonomyOf(db, key),
    above: above(term.parent),
    children: withDetails(
      db,
      terms.filter(({ parent }) => parent === id),
    ),
    albums: db.all(sql`SELECT id, name FROM album WHERE id IN (
      SELECT album FROM album_term WHERE term IN ${among(withDescendants(db, sql`SELECT ${id}`))})
      ORDER BY natural_order(name)`),
  };
}

function setSlug(tx: Tx, id: number, typed: string | null) {
  const terms = tx.all<Row>(sql`SELECT * FROM term WHERE taxonomy = (SELECT taxonomy FROM term WHERE id = ${id})`);
  const own = terms.find((term) => term.id === id) as Row;
  const slug = typed ? slugOf(typed, own.name) : null;
  // A form sends back the slug that it showed, which must go on following the name.
  if (slug === termSlug(own)) return;
  const twin = terms.find((term) => term !== own && termSlug(term) === slug);
  if (twin) throw new Refusal('exists', `“${twin.name}” has the slug ${slug} already.`);
  tx.run(sql`UPDATE term SET slug = ${slug} WHERE id = ${id}`);
}

/** The field comes to be with the first birth date. Like any field, it stays out of exports until the user says otherwise. */
function setBorn(tx: Tx, id: number, typed: string | null) {
  if (ownersOf(tx, 'term', [id])[0]?.sort !== 'person') throw new Refusal('usage', 'Only a person has a birth date.');
  const { date } = requireDateOrAge(tx, typed);
  if (date && !findField(tx, 'term', bornKey)) {
    addField(tx, { on: 'term', key: bornKey, definition: { type: 'date', taxonomies: ['person'] } }, false);
  }
  editValues(tx, 'term', [id], date ? { set: { [bornKey]: date } } : { unset: [bornKey] });
}

export type Details = { slug?: string | null; description?: string | null; born?: string | null } & ValueEdits;

export function setDetails(tx: Tx, id: number, { slug, description, born, ...values }: Details): void {
  if (slug !== undefined) setSlug(tx, id, slug);
  if (description !== undefined) tx.run(sql`UPDATE term SET description = ${description || null} WHERE id = ${id}`);
  if (born !== undefined) setBorn(tx, id, born);
  editValues(tx, 'term', [id], values);
}
