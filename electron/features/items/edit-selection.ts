import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Selection } from '#shared/commands/define';
import { beneathOf, selectItems } from '../search/index.ts';
import { findTaxonomy } from '../terms/index.ts';
import { takesKind } from '#shared/taxonomy';
import type { Kind } from '#shared/item';
import { type Edits, editItems } from './edit.ts';

/**
 * What lies beneath a top follows it in date, folders and terms, and when it is shared less. Its own words stay, since
 * a back's description may be all that tells what is written on it, and it is never shared more.
 */
function editBeneath(tx: Tx, ids: number[], edits: Edits) {
  const { when, folder, remove, add = [], guests = [], removeGuests } = edits;
  editItems(tx, ids, { when, folder, remove, removeGuests });
  const rows = tx.all<{ id: number; kind: Kind; audience: string }>(
    sql`SELECT id, kind, audience FROM item WHERE id IN ${among(ids)}`,
  );
  const those = (test: (row: (typeof rows)[number]) => boolean) => rows.filter(test).map(({ id }) => id);
  for (const term of add) {
    const taxonomy = findTaxonomy(tx, term.taxonomy);
    const takers = those(({ kind }) => taxonomy !== undefined && takesKind(taxonomy, kind));
    if (takers.length > 0) editItems(tx, takers, { add: [term] });
  }
  if (edits.audience === 'private') editItems(tx, ids, { audience: 'private' });
  else if (edits.audience === 'guests' || guests.length > 0) {
    editItems(
      tx,
      those(({ audience }) => audience === 'public'),
      { audience: 'guests', guests },
    );
  }
}

/** Returns how many of the items that were chosen it changed. */
export function editSelection(tx: Tx, selection: Selection, edits: Edits): number {
  const chosen = selectItems(tx, { ...selection, stacks: false });
  const beneath = beneathOf(tx, chosen, selection.stacks);
  const changed = editItems(tx, chosen, edits);
  if (beneath.length === 0) return changed;
  const before = tx.value(sql`SELECT max(id) FROM change`) ?? 0;
  editBeneath(tx, beneath, edits);
  return (
    changed ||
    tx.count(
      sql`SELECT count(DISTINCT ifnull(value, item)) FROM change LEFT JOIN json_each(items) WHERE change.id > ${before}`,
    )
  );
}
