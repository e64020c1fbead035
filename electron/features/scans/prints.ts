import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { PrintPlan } from '#shared/commands/scans';
import { limits } from '#shared/item';
import { unedited } from '#shared/photo';
import { Refusal } from '#shared/refusal';
import { cutText } from '#shared/words';
import { orderItems } from '../albums/index.ts';
import { editsOf, setEdits, setRotation } from '../photos/index.ts';
import { trashItems } from '../trash/index.ts';

export const printsOf = (db: ReadDb, scan: number) =>
  db.column(sql`SELECT id FROM print JOIN item ON id = item WHERE scan = ${scan} AND NOT trashed ORDER BY id`);

/** It starts private, with its scan's date and terms. The people on a scan are not on each of its prints. */
function createPrint(tx: Tx, scan: number, { corners, rotation }: PrintPlan, restored: boolean): number {
  const name = cutText(tx.value<string>(sql`SELECT title FROM item WHERE id = ${scan}`) ?? '', limits.title - 20);
  const number = tx.count(sql`SELECT count(*) FROM print WHERE scan = ${scan}`) + 1;
  const id = tx.insert(sql`
    INSERT INTO item (kind, title, date, date_offset, date_source, earliest, latest, added, trashed)
    SELECT 'photo', ${name ? `${name}, print ${number}` : `Print ${number}`}, date, date_offset, date_source, earliest,
      latest, ${new Date().toISOString()}, 0 FROM item WHERE id = ${scan}`);
  tx.run(sql`INSERT INTO print (item, scan, corners) VALUES (${id}, ${scan}, ${JSON.stringify(corners)})`);
  tx.run(sql`INSERT INTO item_term SELECT term, ${id}, item_term.position FROM item_term JOIN term ON term.id = term
    WHERE item = ${scan} AND taxonomy IN (SELECT id FROM taxonomy WHERE key <> 'person')`);
  const whole = editsOf(tx, scan);
  setEdits(tx, id, {
    ...unedited,
    mirrored: whole.mirrored,
    rotation: rotation ?? whole.rotation,
    restored: restored || whole.restored,
  });
  return id;
}

function takePlaceInAlbums(tx: Tx, scan: number, prints: number[]) {
  for (const album of tx.column(sql`SELECT album FROM album_item WHERE item = ${scan}`)) {
    const items = tx.column(sql`SELECT item FROM album_item WHERE album = ${album} ORDER BY position`);
    tx.run(sql`DELETE FROM album_item WHERE album = ${album} AND item = ${scan}`);
    tx.run(sql`INSERT INTO album_item SELECT ${album}, value, 0 FROM ${among(prints)}`);
    orderItems(
      tx,
      album,
      items.flatMap((item) => (item === scan ? prints : item)),
    );
  }
}

/** Gives how many are new. */
export function setPrints(tx: Tx, scan: number, plans: PrintPlan[], restored: boolean): number {
  const had = printsOf(tx, scan);
  const created: number[] = [];
  for (const plan of plans) {
    const { id, corners, rotation } = plan;
    if (id === undefined) created.push(createPrint(tx, scan, plan, restored));
    else if (had.includes(id)) {
      tx.run(sql`UPDATE print SET corners = ${JSON.stringify(corners)} WHERE item = ${id}`);
      if (rotation !== undefined) setRotation(tx, id, rotation);
    } else throw new Refusal('not-found', `Item ${id} is not a print of scan ${scan}.`);
  }
  trashItems(
    tx,
    had.filter((id) => !plans.some((plan) => plan.id === id)),
    false,
  );
  if (created.length > 0) takePlaceInAlbums(tx, scan, created);
  return created.length;
}
