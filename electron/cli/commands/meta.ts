import { Argument, type Command } from 'commander';
import type { Changed } from '#shared/commands/define';
import { type ObjectType, objectTypes } from '#shared/fields/definition';
import type { Json } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { type Plan, itemId, strictJson } from '../arguments.ts';
import { type Outcome, said, table } from '../output.ts';

interface Options {
  force?: boolean;
  unique?: boolean;
  old?: string;
}

const shown = (json: Json, values: Json[]): Outcome => ({
  json,
  lines: () => values.map((value) => JSON.stringify(value)),
});
const changed = (result: Changed) => said(result, `Changed ${count(result.changed, 'value')}.`);
const optional = (text: string | undefined) => (text === undefined ? undefined : strictJson(text));
const valueHelp = `JSON, such as 7, true, '"text"' or '[1, 2]'`;

export function addMeta(program: Command, plan: Plan): void {
  const meta = program.command('meta').description('keep any JSON value under any key of any object');
  const on = (name: string, description: string) =>
    meta
      .command(name)
      .description(description)
      .addArgument(new Argument('<object-type>', 'what has the values').choices(objectTypes));
  const of = (name: string, description: string) => on(name, description).argument('<id>', 'its id', itemId);
  const byId = (name: string, description: string) =>
    meta.command(name).description(description).argument('<value-id>', 'as "meta add" or "meta list" gives it', itemId);
  const writing = (command: Command) => command.option('--force', 'write to a read-only field');

  writing(of('add', 'give a key one more value').argument('<key>').argument('<json-value>', valueHelp))
    .option('--unique', 'only if the key has no value yet')
    .action((type: ObjectType, id: number, key: string, text: string, options: Options) => {
      const value = strictJson(text);
      plan('write', async (call) => {
        const result = await call('meta.add', { on: type, id, key, value, ...options });
        return said(result, `Added value ${result.id}.`);
      });
    });

  of('get', 'show a key’s values, or its default; with no key, every key')
    .argument('[key]')
    .option('--single', 'only the first value, or null')
    .action((type: ObjectType, id: number, key: string | undefined, { single }: { single?: boolean }) => {
      if (single && key === undefined) throw new Refusal('usage', '--single needs a key.');
      plan('read', async (call) => {
        if (key === undefined) {
          const all = await call('meta.all', { on: type, id });
          return {
            json: all,
            lines: () => table(Object.entries(all).map(([name, list]) => [name, JSON.stringify(list)])),
          };
        }
        const values = await call('meta.get', { on: type, id, key });
        return single ? shown(values[0] ?? null, values.slice(0, 1)) : shown(values, values);
      });
    });

  of('exists', 'say whether a key has a value of its own')
    .argument('<key>')
    .action((type: ObjectType, id: number, key: string) =>
      plan('read', async (call) => {
        const exists = await call('meta.exists', { on: type, id, key });
        return shown(exists, [exists]);
      }),
    );

  writing(of('update', 'make this a key’s only value').argument('<key>').argument('<json-value>', valueHelp))
    .option('--old <json-value>', 'replace only the values that equal this')
    .action((type: ObjectType, id: number, key: string, text: string, { force, old }: Options) => {
      const input = { on: type, id, key, value: strictJson(text), old: optional(old), force };
      plan('write', async (call) => changed(await call('meta.update', input)));
    });

  writing(on('delete', 'delete a key’s values').argument('<id>', 'its id, or "all" for every object').argument('<key>'))
    .argument('[json-value]', 'only the values that equal this')
    .action((type: ObjectType, which: string, key: string, text: string | undefined, { force }: Options) => {
      const input = {
        on: type,
        id: which === 'all' ? ('all' as const) : itemId(which),
        key,
        value: optional(text),
        force,
      };
      plan('write', async (call) => changed(await call('meta.delete', input)));
    });

  on('list', 'list the stored values of some objects, each with its own id')
    .argument('<id...>', 'their ids')
    .option('--key <key>', 'only this key')
    .action((type: ObjectType, given: string[], { key }: { key?: string }) => {
      const ids = given.map(itemId);
      plan('read', async (call) => {
        const values = await call('meta.list', { on: type, ids, key });
        const row = (one: (typeof values)[number]) => [
          String(one.id),
          `${type} ${one.owner}`,
          one.key,
          JSON.stringify(one.value),
        ];
        return { json: values, lines: () => table(values.map(row)) };
      });
    });

  byId('get-value', 'show one value').action((id: number) =>
    plan('read', async (call) => {
      const found = await call('meta.getValue', { id });
      return said(found, JSON.stringify(found.value));
    }),
  );

  writing(byId('update-value', 'change one value').argument('<json-value>', valueHelp)).action(
    (id: number, text: string, { force }: Options) => {
      const value = strictJson(text);
      plan('write', async (call) => changed(await call('meta.updateValue', { id, value, force })));
    },
  );

  writing(byId('delete-value', 'delete one value')).action((id: number, { force }: Options) =>
    plan('write', async (call) => changed(await call('meta.deleteValue', { id, force }))),
  );
}
