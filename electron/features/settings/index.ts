import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { invalid } from '#core/dispatch';
import type { Handlers } from '#core/feature';
import type { settingCommands } from '#shared/commands/settings';
import { Refusal } from '#shared/refusal';
import { type SettingKey, type SettingValue, settings } from '#shared/settings';
import { requireTaxonomy } from '../terms/index.ts';

function requireKey(key: string): SettingKey {
  if (Object.hasOwn(settings, key)) return key as SettingKey;
  throw new Refusal('usage', `There is no setting called “${key}”. There is: ${Object.keys(settings).join(', ')}.`);
}

export function readSetting<Key extends SettingKey>(db: ReadDb, key: Key): SettingValue<Key> {
  const json = db.value<string>(sql`SELECT json FROM setting WHERE key = ${key}`);
  return (json === undefined ? settings[key].initial : JSON.parse(json)) as SettingValue<Key>;
}

function checked(db: ReadDb, key: SettingKey, value: unknown) {
  const parsed = settings[key].schema.safeParse(value);
  if (!parsed.success) throw invalid(parsed.error);
  for (const rule of parsed.data) if (rule.to === 'taxonomy') requireTaxonomy(db, rule.key ?? '');
  return parsed.data;
}

export const settingHandlers: Handlers<typeof settingCommands> = {
  'config.get': ({ db }, { key }) => readSetting(db, requireKey(key)),
  'config.set': ({ gate }, input) =>
    gate.change(
      (tx) => {
        const key = requireKey(input.key);
        tx.run(
          input.value === null
            ? sql`DELETE FROM setting WHERE key = ${key}`
            : sql`INSERT INTO setting VALUES (${key}, ${JSON.stringify(checked(tx, key, input.value))})
                ON CONFLICT DO UPDATE SET json = excluded.json`,
        );
        return readSetting(tx, key);
      },
      () => 'Changed the settings',
    ),
};
