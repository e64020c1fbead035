import { among, raw, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { HistoryObject, Restored } from '#shared/commands/history';
import { type Audience, type DateSource, type Json, audiences } from '#shared/item';
import { type PhotoEdits, editsText } from '#shared/photo';
import { Refusal } from '#shared/refusal';
import type { StackRole } from '#shared/stacks';
import { editAlbum, orderItems, putInAlbum, renameAlbum } from '../albums/index.ts';
import { editValues, storeValues, valueRows } from '../fields/index.ts';
import { setAudience } from '../guests/index.ts';
import { editItems } from '../items/index.ts';
import { makeStack, unstack } from '../stacks/index.ts';
import { ensureTerm, placeTerm, setDetails, termNames } from '../terms/index.ts';
import { differingKeys, labelOf, listOf } from './differences.ts';
import type { Names, State } from './state.ts';

interface Target {
  tx: Tx;
  on: HistoryObject;
  id: number;
  names: Names;
  /** It may be shown to more people than now. */
  share: boolean;
}

const stays = (why: string) => new Refusal('impossible', why);

/** Those of them that are still there. */
const living = ({ tx }: Target, table: string, ids: Json | undefined) => {
  const wanted = listOf(ids).map(Number);
  const there = new Set(tx.column(sql`SELECT id FROM ${raw(table)} WHERE id IN ${among(wanted)}`));
  return wanted.filter((id) => there.has(id));
};

function restoreAudience(target: Target, then: Json, now: Json) {
  const { tx, on, id, names, share } = target;
  const [audience, ...guestIds] = listOf(then) as [Audience, ...number[]];
  const [present, ...presentIds] = listOf(now) as [Audience, ...number[]];
  const guests = living(target, 'guest', guestIds);
  const wider =
    audiences.indexOf(audience) > audiences.indexOf(present) ||
    (present === 'guests' && guests.some((guest) => !presentIds.includes(guest)));
  if (wider && !share) throw stays('More people could see it then.');
  const named = (ids: number[]) => ids.map((guest) => names.name('guest', guest));
  const removeGuests = named(presentIds.filter((guest) => !guests.includes(guest)));
  setAudience(tx, on as 'item' | 'album', [id], { audience, guests: named(guests), removeGuests });
}

/** A term that has been deleted since is made again. */
function restoreTerms({ tx, on, id, names }: Target, taxonomy: string, then: Json, now: Json) {
  const terms = listOf(then)
    .map(Number)
    .map((term) => (names.row('term', term)?.gone ? ensureTerm(tx, { taxonomy, path: names.path(term) }) : term));
  const others = listOf(now).filter((term) => !terms.includes(Number(term)));
  tx.run(sql`DELETE FROM ${raw(`${on}_term`)} WHERE ${raw(on)} = ${id} AND term IN ${among(others.map(Number))}`);
  [...new Set(terms)].forEach((term, index) =>
    tx.run(
      on === 'album'
        ? sql`INSERT INTO album_term VALUES (${term}, ${id}) ON CONFLICT DO NOTHING`
        : sql`INSERT INTO item_term VALUES (${term}, ${id}, ${taxonomy === 'folder' ? index + 1 : 0})
            ON CONFLICT DO UPDATE SET position = excluded.position`,
    ),
  );
}

function restoreField({ tx, on, id, names }: Target, key: string, then: Json) {
  const field = names.fields.get(key);
  const values = listOf(then);
  if (!field) return void storeValues(tx, { on, owner: id, key }, valueRows(tx, on, [id], key), values);
  if (!field.many && values.length > 1) throw stays('It holds only one value now.');
  const edits = values[0] === undefined ? { unset: [key] } : { set: { [key]: field.many ? values : values[0] } };
  editValues(tx, on, [id], edits);
}

function restoreStack({ tx, id }: Target, then: Json) {
  if (then === null) return void unstack(tx, [id]);
  const [stack, top, role] = then as [number, boolean, StackRole | null];
  const others = tx
    .column(sql`SELECT item FROM stacked WHERE stack = ${stack} AND item <> ${id} ORDER BY position`)
    .map((item) => ({ item }));
  if (others.length === 0) throw stays('That stack has been taken apart. Stack its items again.');
  if (tx.get(sql`SELECT 1 FROM stacked WHERE item = ${id} AND stack <> ${stack}`)) unstack(tx, [id]);
  makeStack(tx, top ? [{ item: id, role }, ...others] : [...others, { item: id, role }]);
}

function restoreOfItem(target: Target, key: string, then: Json) {
  const { tx, id, names } = target;
  if (key === 'trashed') throw stays('Use the trash to change that.');
  if (key === 'clip') throw stays('A cut is moved on its tape, since it moves the next clip too.');
  if (key === 'corners') return void tx.run(sql`UPDATE print SET corners = ${then as string} WHERE item = ${id}`);
  if (key === 'edits') {
    tx.run(sql`DELETE FROM photo_edit WHERE item = ${id}`);
    for (const { file, edits } of listOf(then) as { file: number; edits: PhotoEdits }[])
      tx.run(sql`INSERT INTO photo_edit VALUES (${id}, ${file}, ${editsText(edits)})`);
    return;
  }
  if (key === 'stack') return restoreStack(target, then);
  if (key === 'albums') {
    const albums = living(target, 'album', then);
    tx.run(sql`DELETE FROM album_item WHERE item = ${id} AND album NOT IN ${among(albums)}`);
    return albums.forEach((album) => putInAlbum(tx, names.name('album', album), [id]));
  }
  if (key === 'date') {
    const [date = null, offset = null, source = null] = listOf(then) as [string?, string?, DateSource?];
    // Clearing first, since an item that has the date already would keep its offset.
    for (const each of [null, date]) editItems(tx, [id], { when: { date: each, offset: each && offset, source } });
    return;
  }
  const [lat = null, lon = null] = listOf(then) as number[];
  editItems(tx, [id], key === 'position' ? { lat, lon } : { [key]: then });
}

function restoreOfAlbum(target: Target, key: string, then: Json) {
  const { tx, id } = target;
  if (key === 'name') return renameAlbum(tx, id, then as string);
  if (key !== 'items') return editAlbum(tx, id, { [key]: then });
  const items = living(target, 'item', then);
  tx.run(sql`DELETE FROM album_item WHERE album = ${id} AND item NOT IN ${among(items)}`);
  if (items.length > 0) putInAlbum(tx, tx.value<string>(sql`SELECT name FROM album WHERE id = ${id}`) ?? '', items);
  orderItems(tx, id, items);
}

function restoreOfTerm({ tx, id, names }: Target, key: string, then: Json) {
  if (key === 'slug' || key === 'description') return setDetails(tx, id, { [key]: then });
  const term = { taxonomy: names.taxonomyOf(id)?.key ?? '', path: termNames(tx).path(id) };
  placeTerm(
    tx,
    term,
    key === 'name' ? { name: then as string } : { parent: then === null ? null : names.path(Number(then)) },
  );
}

/** An album is emptied before it turns smart, and stops being smart before it is filled or ordered. */
const albumOrder = (smart: boolean) => (smart ? ['items', 'query'] : ['query', 'items']);

/** Whatever cannot be put back stays as it is, and the rest goes ahead. */
export function restore(target: Target, then: State, now: State): Omit<Restored, 'step'> {
  const result: Omit<Restored, 'step'> = { restored: [], kept: [] };
  const differing = differingKeys(then, now);
  const first = target.on === 'album' && differing.includes('query') ? albumOrder(then.has('query')) : [];
  for (const key of new Set([...first, ...differing])) {
    const label = labelOf(key, target.names);
    const [old, present] = [then.get(key) ?? null, now.get(key) ?? null];
    const name = key.slice(key.indexOf('.') + 1);
    try {
      target.tx.atomically(() => {
        if (key === 'audience') restoreAudience(target, old, present);
        else if (key.startsWith('terms.')) restoreTerms(target, name, old, present);
        else if (key.startsWith('field.')) restoreField(target, name, old);
        else if (target.on === 'term') restoreOfTerm(target, key, old);
        else (target.on === 'item' ? restoreOfItem : restoreOfAlbum)(target, key, old);
      });
      if (differing.includes(key)) result.restored.push(label);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      result.kept.push({ key, label, reason: error.message });
    }
  }
  return result;
}
