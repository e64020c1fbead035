import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Selection } from '#shared/commands/define';
import { beneathOf, selectItems } from '../search/index.ts';
import { type Edits, editItems } from './edit.ts';

function shareLess(tx: Tx, ids: number[], { audience, guests = [] }: Edits) {
  if (audience === 'private') editItems(tx, ids, { audience });
  else if (audience === 'guests' || guests.length > 0) {
    const open = tx.column(sql`SELECT id FROM item WHERE id IN ${among(ids)} AND audience = 'public'`);
    editItems(tx, open, { audience: 'guests', guests });
  }
}

/**
 * Returns how many of the items that were chosen it changed. What lies beneath a top follows it in date, folders and
 * terms, and when it is shared less. Its own words stay, since a back's description may be all that tells what is
 * written on it, and it is never shared more.
 */
export function editSelection(tx: Tx, selection: Selection, edits: Edits): number {
  const chosen = selectItems(tx, { ...selection, stacks: false });
  const beneath = beneathOf(tx, chosen, selection.stacks);
  if (beneath.length === 0) return editItems(tx, chosen, edits);
  const { when, folder, remove, removeGuests } = edits;
  editItems(tx, beneath, { when, folder, remove, removeGuests });
  const changed = editItems(tx, chosen, edits, beneath);
  shareLess(tx, beneath, edits);
  return (
    changed ||
    tx.count(
      sql`SELECT count(DISTINCT ifnull(value, item)) FROM change LEFT JOIN json_each(items) WHERE change.id > ${tx.since}`,
    )
  );
}
