import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Conversion } from '#shared/commands/fields';
import { fitValue } from '#shared/fields/clean';
import type { Field } from '#shared/fields/definition';
import type { Json } from '#shared/item';
import { sameJson } from '#shared/json';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { ownerName } from './owners.ts';
import { rowsWhere, valueOf } from './read.ts';
import { missingItem, storeValues } from './write.ts';

function fit(db: ReadDb, field: Field, value: Json, kept: Json[]): ReturnType<typeof fitValue> {
  const fitted = fitValue(field, value);
  if ('reason' in fitted) return fitted;
  if (missingItem(db, field, [fitted.value]) !== undefined) return { reason: `There is no item ${Number(value)}.` };
  return field.many || kept.length === 0 ? fitted : { reason: 'The field holds one value, and this is one more.' };
}

/** What the values under a key become by this definition. Keys that differ from it only in case count as it. */
function plan(db: ReadDb, field: Field) {
  const rows = rowsWhere(db, field.on, sql`key = ${field.key} COLLATE NOCASE`);
  const report: Conversion = { values: 0, converted: 0, misfitCount: 0, misfits: [] };
  // A key with no definition may have been given a list as its one value.
  const spread = (value: Json) => (field.many && field.type !== 'json' && Array.isArray(value) ? value : [value]);
  const owners = [...Map.groupBy(rows, ({ owner }) => owner)].map(([owner, own]) => {
    const kept: Json[] = [];
    for (const value of own.map(valueOf).flatMap(spread)) {
      const fitted = fit(db, field, value, kept);
      report.values++;
      if ('value' in fitted) {
        kept.push(fitted.value);
        if (!sameJson(fitted.value, value)) report.converted++;
      } else if (++report.misfitCount <= 100) {
        report.misfits.push({ id: owner, name: ownerName(db, field.on, owner), value, reason: fitted.reason });
      }
    }
    return { owner, own, kept };
  });
  return { report, owners };
}

export const checkConversion = (db: ReadDb, field: Field) => plan(db, field).report;

function wouldLose({ label, on }: Field, { misfits, misfitCount }: Conversion) {
  const some = misfits.slice(0, 5).map(({ id, name, reason }) => `${name} (${on} ${id}): ${reason}`);
  const more = misfitCount > some.length ? ` And ${count(misfitCount - some.length, 'other')}.` : '';
  const subject = `${count(misfitCount, 'value')} of ${label} would not convert, so nothing was changed.`;
  return new Refusal('would-lose', `${subject} ${some.join(' ')}${more}`);
}

export function convertValues(tx: Tx, field: Field, dropMisfits: boolean): void {
  const { report, owners } = plan(tx, field);
  if (report.misfitCount > 0 && !dropMisfits) throw wouldLose(field, report);
  const { on, key } = field;
  for (const { owner, own, kept } of owners) {
    const twins = own.filter((row) => row.key !== key);
    storeValues(tx, { on, owner, key }, twins, []);
    storeValues(
      tx,
      { on, owner, key },
      own.filter((row) => row.key === key),
      kept,
    );
  }
}
