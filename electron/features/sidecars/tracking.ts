// Notes what the sidecars have yet to hear of. A library that has never written any pays nothing for it.
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { factsOf } from '#core/catalogue/facts';
import { among, raw, sql } from '#core/catalogue/sql';
import { unlogged } from '#core/changes/log';
import { versionsFolder } from '#core/layout';
import { pathKey } from '#shared/paths/index';
import { withDescendants } from '../terms/index.ts';
import { isHost } from './record.ts';
import { type Table, carriedTables, cutFrom, cuts, hasFile } from './tables.ts';

/** `tracking`: sidecars have been written, or begun. `written`: when, and the hash of the library's file since. */
export const facts = factsOf<{ tracking: true; written: { at: string; sha256: string } }>('sidecars');

const due = (object: string, id: string) =>
  `INSERT INTO sidecar_due (object, id) SELECT ${object}, ${id} WHERE ${id} NOT NULL
    ON CONFLICT DO UPDATE SET taken = 0, problem = NULL;`;

/** The records that hold a row. Those that only name it, as they do a term, are found later. */
function marks({ name, owner, references }: Table, side: string): string {
  if (name === 'meta') return due(`${side}.object`, `${side}.owner`);
  if (name === 'term' || name === 'taxonomy') return due(`'${name}'`, `${side}.id`);
  if (!owner) return due("'library'", '0');
  const others = references.filter(({ table, from }) => table === 'item' && from !== owner.column);
  return [
    due(`'${owner.object}'`, `${side}.${owner.column}`),
    ...others.map(({ from }) => due("'item'", `${side}.${from}`)),
    due("'library'", '0'),
  ].join('');
}

function dueTriggers(table: Table): [event: string, body: string][] {
  const differs = table.columns.map(({ name }) => `old."${name}" IS NOT new."${name}"`).join(' OR ');
  return [
    [`AFTER INSERT ON ${table.name}`, marks(table, 'new')],
    [`AFTER UPDATE ON ${table.name} WHEN ${differs}`, marks(table, 'old') + marks(table, 'new')],
    [`AFTER DELETE ON ${table.name}`, marks(table, 'old')],
  ];
}

const narrowed = "old.audience NOT IN ('private', new.audience) AND new.audience <> 'public'";
const isCropped = "EXISTS (SELECT 1 FROM json_each(new.edits, '$.crop') WHERE value > 0)";

/** Each way in which something comes to be shared less widely, and what a rebuild must then hold back. */
const narrowings = (): [event: string, object: string, id: string][] => [
  [`UPDATE OF audience, trashed ON item WHEN (${narrowed}) OR new.trashed > old.trashed`, 'item', 'new.id'],
  ['DELETE ON item_guest', 'item', 'old.item'],
  ...Object.entries(cuts).flatMap(([table, source]): [string, string, string][] => [
    [`INSERT ON ${table}`, 'item', `new.${source}`],
    [`UPDATE ON ${table}`, 'item', 'new.item'],
    [`DELETE ON ${table}`, 'item', 'old.item'],
  ]),
  // What was cropped off would be back in the picture, and a print's scan shows it too.
  [`INSERT ON photo_edit WHEN ${isCropped}`, 'item', 'new.item'],
  [`UPDATE ON photo_edit WHEN ${isCropped} AND old.edits -> 'crop' IS NOT new.edits -> 'crop'`, 'item', 'new.item'],
  [`UPDATE OF audience ON album WHEN ${narrowed}`, 'album', 'new.id'],
  ['DELETE ON album', 'album', 'old.id'],
  ['DELETE ON album_guest', 'album', 'old.album'],
  ['DELETE ON unlisted', 'unlisted', 'old.album'],
  ['DELETE ON guest', 'guest', 'old.id'],
  ['DELETE ON member', 'guest', 'old.guest'],
  ['UPDATE ON guest WHEN old.sees_everything > new.sees_everything', 'guest', 'new.id'],
  ['UPDATE ON comment WHEN old.exported > new.exported', 'comment', 'new.id'],
  ['DELETE ON comment WHEN old.exported', 'comment', 'old.id'],
  ['UPDATE ON taxonomy WHEN new.internal > old.internal', 'taxonomy', 'new.id'],
  ['DELETE ON taxonomy', 'taxonomy', 'old.id'],
  ["UPDATE ON field WHEN old.definition ->> 'exported' > new.definition ->> 'exported'", 'field', 'new.id'],
  ["DELETE ON field WHEN old.definition ->> 'exported'", 'field', 'old.id'],
  // No narrowing, but a rebuild must know which store has what is no longer here.
  ["UPDATE OF place ON copy WHEN new.place = 'offloaded'", 'file', 'new.file'],
];

// A sidecar that is younger than a step is not in that step's log, and would be left behind by its undoing.
const replaying = `(SELECT step FROM gate) = ${unlogged}`;
const followers: [event: string, body: string][] = [
  [
    `BEFORE UPDATE ON item_file WHEN ${replaying}`,
    `INSERT INTO unaligned SELECT id FROM file WHERE beside = new.file AND id IN (SELECT file FROM sidecar)
      UNION SELECT file FROM item_file JOIN sidecar USING (file) WHERE wanted_key = new.wanted_key AND file <> new.file;
    UPDATE item_file SET wanted_key = NULL
      WHERE wanted_key = new.wanted_key AND file <> new.file AND file IN (SELECT file FROM sidecar);`,
  ],
  // At once, since the item that its file leaves may be the next to go.
  [
    `AFTER UPDATE OF item ON item_file WHEN ${replaying}`,
    `UPDATE item_file SET item = new.item, position = file
      WHERE item = old.item AND file IN (SELECT id FROM file JOIN sidecar ON sidecar.file = id WHERE beside = new.file);`,
  ],
];

export function track(db: WriteDb): void {
  if (db.get(sql`SELECT 1 FROM sqlite_temp_schema WHERE name = 'unaligned'`)) return;
  db.run(sql`CREATE TEMP TABLE unaligned (file INTEGER)`);
  const triggers = [
    ...carriedTables(db).flatMap(dueTriggers),
    ['AFTER UPDATE OF name ON album', due("'album-name'", 'new.id')],
    ...narrowings().map(([event, object, id]) => [
      `AFTER ${event}`,
      `INSERT INTO sidecar_withheld (object, id) VALUES ('${object}', ${id}) ON CONFLICT DO NOTHING;`,
    ]),
    ...followers,
  ];
  triggers.forEach(([event, body], at) => db.run(raw(`CREATE TEMP TRIGGER sidecar_${at} ${event} BEGIN ${body} END`)));
}

/** Puts the sidecars of the files that an undo or a redo has touched beside them again. */
export function realign(db: WriteDb): void {
  if (!facts.read(db, 'tracking')) return;
  const sidecars = db.all<{ id: number; item: number; role: string; beside: string | null; own: string | null }>(sql`
    SELECT id, original.item, original.role, original.wanted_path AS beside, own.wanted_path AS own
    FROM file JOIN item_file AS own ON own.file = id JOIN item_file AS original ON original.file = beside
    WHERE id IN unaligned`);
  db.run(sql`UPDATE item_file SET wanted_key = NULL WHERE file IN ${among(sidecars.map(({ id }) => id))}`);
  for (const { id, item, role, beside, own } of sidecars) {
    const stays = beside === null || own === null || (role === 'version' && own.startsWith(`${versionsFolder}/`));
    const path = stays ? own : beside + own.slice(-'.xmp'.length);
    const key = path && pathKey(path);
    const isFree = !db.get(sql`SELECT 1 FROM item_file WHERE wanted_key = ${key}`);
    const wanted = role === 'version' ? role : 'companion';
    db.run(sql`UPDATE item_file SET item = ${item}, role = ${wanted}, wanted_path = ${path}, wanted_key = ${isFree ? key : null},
      position = iif(role = ${wanted} AND item = ${item}, position, file),
      (within, part) = (SELECT first.within || '.xmp', first.part FROM item_file AS first JOIN file ON first.file = beside
        WHERE file.id = ${id})
      WHERE file = ${id}`);
  }
  db.run(sql`DELETE FROM unaligned`);
}

/** Turns all that has changed into the items whose records it is part of. */
export function gatherDue(db: WriteDb): void {
  const marked = (object: string) => sql`(SELECT id FROM sidecar_due WHERE object = ${object})`;
  const others = sql`sidecar_due WHERE object < 'item' OR (object > 'item' AND object <> 'library')`;
  const mark = (ids: number[]) =>
    db.run(sql`REPLACE INTO sidecar_due (object, id) SELECT 'item', value FROM ${among(ids)}`);
  if (db.get(sql`SELECT 1 FROM ${others}`)) {
    const terms = withDescendants(
      db,
      sql`SELECT id FROM term WHERE id IN ${marked('term')} OR taxonomy IN ${marked('taxonomy')}`,
    );
    mark(
      db.column(sql`SELECT item FROM item_file WHERE file IN ${marked('file')}
        UNION SELECT item FROM item_reel WHERE reel IN ${marked('file')}
        UNION SELECT item FROM comment WHERE id IN ${marked('comment')} AND item NOT NULL
        UNION SELECT item FROM album_item WHERE album IN ${marked('album-name')}
        UNION SELECT item FROM item_term WHERE term IN ${among(terms)}`),
    );
    db.run(sql`DELETE FROM ${others}`);
    db.run(sql`REPLACE INTO sidecar_due (object, id) VALUES ('library', 0)`);
  }
  const cut = db.all<{ item: number; source: number }>(sql`SELECT item, source FROM ${cutFrom()} AS cut
    WHERE EXISTS (SELECT 1 FROM sidecar_due WHERE object = 'item' AND id = cut.item) AND NOT ${hasFile(sql`cut.item`)}`);
  mark(cut.map(({ source }) => source));
  db.run(sql`DELETE FROM sidecar_due WHERE object = 'item' AND id IN ${among(cut.map(({ item }) => item))}`);
}

export function markAllDue(db: WriteDb): void {
  db.run(
    sql`REPLACE INTO sidecar_due (object, id) SELECT 'item', id FROM item WHERE ${isHost()} UNION SELECT 'library', 0`,
  );
}

/** What has failed is tried again when it changes, or on request. */
export const countDue = (db: ReadDb) => db.count(sql`SELECT count(*) FROM sidecar_due WHERE problem IS NULL`);
