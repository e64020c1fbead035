import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { takesTerm } from '#shared/machine-tags';
import { isEdited } from '#shared/photo';
import { levelsOf } from '#shared/term-path';
import { ensureGroup } from '../../guests/index.ts';
import { type Edits, editItems } from '../../items/index.ts';
import { editsOf, setRotation } from '../../photos/index.ts';
import { listTaxonomies } from '../../terms/index.ts';
import { type Draft, termKey, titleFrom } from '../draft.ts';
import type { ReadRow } from '../files.ts';
import { isRelated, stackRelated } from '../related.ts';
import type { Row } from '../rows.ts';
import { keepAddresses } from './addresses.ts';
import { type Giving, attempt, giveComments, giveValues } from './details.ts';
import { Given } from './ledger.ts';
import { type RowRecord, recordOf } from './record.ts';

type Stored = Pick<Draft, 'title' | 'description' | 'rating' | 'lat' | 'lon' | 'audience'> & {
  date: string | null;
  date_source: string | null;
  name: string;
};

/** Gives the item that a row has just become, or was already, the rest of what its export says. */
export function gainRecord(tx: Tx, row: ReadRow, draft: (row: Row) => Draft): void {
  const record = recordOf(tx, row);
  const added = tx.get<{ item: number; state: Row['state'] }>(
    sql`SELECT item, state FROM import_row WHERE id = ${row.id} AND item IS NOT NULL`,
  );
  if (!record || !added) return;
  const { item, state } = added;
  const given = new Given(tx, { source: record.source, what: 'item', key: record.key, sha256: row.sha256, item });
  const warn = (warning: string) =>
    tx.run(sql`UPDATE import_row SET reason = ifnull(reason || ' ', '') || ${warning} WHERE id = ${row.id}`);
  const giving = { tx, given, warn };

  // The file's own keywords were given when it first came in.
  const bare = { ...row.look, said: { ...row.look.said, keywords: [] } };
  const told = draft({ ...row, look: bare, edits: { fileDates: row.edits.fileDates } });
  const edits = news(giving, item, row, told);
  // A new item has all this from its draft already, but one that was here, or in the trash, has not.
  const typed = state === 'added' ? row.edits : {};
  const removed = new Set(row.edits.remove?.map(termKey));
  const shape = { fields: [], taxonomies: listTaxonomies(tx), kind: row.look.picture.kind };
  editItems(tx, [item], {
    ...edits,
    ...(typed.title && { title: undefined }),
    ...(typed.description !== undefined && { description: undefined }),
    ...(typed.date !== undefined && { when: undefined }),
    add: edits.add?.filter(
      (term) => !removed.has(termKey(term)) && takesTerm(shape, term.taxonomy, levelsOf(term.path)),
    ),
  });
  for (const key of typed.unset ?? []) given.first(`field ${key}`);
  giveValues(giving, 'item', item, { fields: told.fields });
  if (state === 'added') giveGroups(giving, item, record, row);
  giveValues(giving, 'item', item, record);
  // Its family may have come in apart, in earlier imports of single parts.
  if (isRelated(tx, row) && given.first('stack') && state === 'duplicate') stackRelated(tx, row, true);
  giveRotation(giving, item, record, row);
  giveComments(giving, 'item', item, record.comments);
  keepAddresses(tx, item, record.addresses?.filter((address) => given.first(`address ${address}`)) ?? []);
  given.save();
}

/** What the record adds to the file, has not given before, and would put in the place of nothing that the user typed. */
function news({ tx, given }: Giving, item: number, { name, look: { said } }: ReadRow, told: Draft): Edits {
  const had = tx.get<Stored>(sql`SELECT item.*, name FROM item JOIN item_file ON item = item.id
    JOIN file ON file.id = file WHERE item.id = ${item} AND role = 'original'`);
  if (!had) return {};
  const gives = (thing: string, isNews: boolean, isUntouched: boolean) => isNews && given.first(thing) && isUntouched;
  const fileDate = said.taken?.date ?? null;
  const isFileDate = had.date_source !== 'typed' && (had.date === fileDate || had.date_source === 'name');
  const isOtherDate =
    told.when.date !== null && (told.when.date !== fileDate || told.when.offset !== (said.taken?.offset ?? null));
  const isDoubted = told.when.date?.endsWith('?') && had.date !== null;
  const isOwnTitle = (title: string) => [said.title, titleFrom(name), titleFrom(had.name)].includes(title);
  return {
    ...(gives('title', told.title !== (said.title ?? titleFrom(name)), isOwnTitle(had.title)) && { title: told.title }),
    ...(gives('description', told.description !== said.description, had.description === said.description) && {
      description: told.description,
    }),
    ...(gives('date', isOtherDate, isFileDate && !isDoubted) && { when: told.when }),
    ...(gives('rating', told.rating !== said.rating, had.rating === said.rating) && { rating: told.rating }),
    ...(gives(
      'position',
      told.lat !== said.lat || told.lon !== said.lon,
      had.lat === said.lat && had.lon === said.lon,
    ) && {
      lat: told.lat,
      lon: told.lon,
    }),
    add: told.terms.filter((term) => given.first(`term ${termKey(term)}`)),
  };
}

/** A service's rotation may only repeat the file's own orientation, which every picture of it has had applied. */
function giveRotation({ tx, given }: Giving, item: number, { rotation: degrees = 0 }: RowRecord, row: ReadRow) {
  const rotation = ([90, 180, 270] as const).find((each) => each === ((degrees % 360) + 360) % 360);
  if (!rotation || row.look.picture.kind !== 'photo' || !given.first('rotation')) return;
  const orientation = tx.value(sql`SELECT json ->> 'Orientation' FROM import_metadata WHERE row = ${row.id}`);
  const isTurned = /^[2-8]$|rotate|mirror/i.test(String(orientation));
  const isShown = tx.get(sql`SELECT 1 FROM item_file JOIN file ON id = file
    WHERE item = ${item} AND role = 'original' AND sha256 = ${row.sha256}`);
  if (!isTurned && isShown && !isEdited(editsOf(tx, item))) setRotation(tx, item, rotation);
}

/** Only a new item, and only where the export's own audience stands. */
function giveGroups({ tx, given, warn }: Giving, item: number, { groups = [], audience }: RowRecord, { edits }: Row) {
  const isForGuests = tx.get(sql`SELECT 1 FROM item WHERE id = ${item} AND audience = 'guests'`);
  const hasGuests = tx.get(sql`SELECT 1 FROM item_guest WHERE item = ${item}`);
  if (!given.first('audience') || audience !== 'guests' || edits.audience || !isForGuests || hasGuests) return;
  attempt(tx, 'Its audience', warn, () =>
    editItems(tx, [item], { guests: groups.map((name) => ensureGroup(tx, name)) }),
  );
}
