import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { invalid } from '#core/dispatch';
import type { Handlers } from '#core/feature';
import type { settingCommands } from '#shared/commands/settings';
import { parseTemplate, tokensOf } from '#shared/paths/template';
import { Refusal } from '#shared/refusal';
import { type SettingKey, type SettingValue, settings } from '#shared/settings';
import { foldName } from '#shared/term-path';
import { findTaxonomy, requireTaxonomy } from '../terms/index.ts';
import { favouriteIds, favouritesOf } from './favourites.ts';

function requireKey(key: string): SettingKey {
  if (Object.hasOwn(settings, key)) return key as SettingKey;
  throw new Refusal('usage', `There is no setting called “${key}”. There are: ${Object.keys(settings).join(', ')}.`);
}

export function readSetting<Key extends SettingKey>(db: ReadDb, key: Key): SettingValue<Key> {
  const json = db.value<string>(sql`SELECT json FROM setting WHERE key = ${key}`);
  const stored: unknown = json === undefined ? settings[key].initial : JSON.parse(json);
  return (key === 'curate.favourites' ? favouritesOf(db, stored as (number | null)[]) : stored) as SettingValue<Key>;
}

export function checkedSetting(db: ReadDb, key: SettingKey, value: unknown) {
  const parsed = settings[key].schema.safeParse(value);
  if (!parsed.success) throw invalid(parsed.error);
  const rules = key === 'import.rules' ? (parsed.data as SettingValue<typeof key>) : [];
  for (const rule of rules) if (rule.to === 'taxonomy') requireTaxonomy(db, rule.key ?? '');
  const tokens =
    key === 'filing.template' || key === 'filing.unfiled' ? tokensOf(parseTemplate(parsed.data as string)) : [];
  for (const token of tokens) if (token.name.endsWith('term')) requireTaxonomy(db, token.key);
  const { store } = (key === 'storage.rule' && (parsed.data as SettingValue<typeof key>)) || {};
  if (store !== undefined && !db.get(sql`SELECT 1 FROM store WHERE folded = ${foldName(store)}`))
    throw new Refusal('not-found', `There is no store called “${store}”.`);
  return parsed.data;
}

export function storeSetting(tx: Tx, key: SettingKey, value: unknown) {
  const checked = checkedSetting(tx, key, value);
  const stored = key === 'curate.favourites' ? favouriteIds(tx, checked as SettingValue<typeof key>) : checked;
  tx.run(sql`INSERT INTO setting VALUES (${key}, ${JSON.stringify(stored)})
    ON CONFLICT DO UPDATE SET json = excluded.json`);
}

/** For a taxonomy that goes. Its keywords become tags again. */
export function dropRulesFor(tx: Tx, taxonomy: string): void {
  const rules = readSetting(tx, 'import.rules');
  const kept = rules.filter(({ to, key = '' }) => to !== 'taxonomy' || findTaxonomy(tx, key)?.key !== taxonomy);
  if (kept.length < rules.length) storeSetting(tx, 'import.rules', kept);
}

export const settingHandlers: Handlers<typeof settingCommands> = {
  'config.get': ({ db }, { key }) => readSetting(db, requireKey(key)),
  'config.set': ({ gate }, input) =>
    gate.change(
      (tx) => {
        const key = requireKey(input.key);
        if (input.value === null) tx.run(sql`DELETE FROM setting WHERE key = ${key}`);
        else storeSetting(tx, key, input.value);
        return readSetting(tx, key);
      },
      () => 'Changed the settings',
    ),
};
