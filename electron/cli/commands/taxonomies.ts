import type { Command } from 'commander';
import type { Kind } from '#shared/item';
import type { Taxonomy } from '#shared/taxonomy';
import { count } from '#shared/words';
import { type Plan, kindsOption, orAll, withSwitch } from '../arguments.ts';
import { said, table } from '../output.ts';

type Options = Partial<Pick<Taxonomy, 'name' | 'tree' | 'internal' | 'items' | 'albums'>> & { kinds?: Kind[] };

function withOptions(command: Command): Command {
  withSwitch(command, 'tree', 'its terms can go inside each other');
  withSwitch(command, 'internal', 'keep it out of exports');
  withSwitch(command, 'items', 'it is for items, as a new one is');
  withSwitch(command, 'albums', 'it is for albums');
  return command.addOption(kindsOption());
}

const traits = ({ tree, internal, items, albums, kinds }: Taxonomy) =>
  [tree ? 'tree' : 'flat', items && (kinds?.join(', ') ?? 'items'), albums && 'albums', internal && 'internal']
    .filter(Boolean)
    .join(', ');

export function addTaxonomies(program: Command, plan: Plan): void {
  const group = program.command('taxonomy').description('add your own kinds of terms, such as Events');
  const about = (name: string, description: string) =>
    group.command(name).description(description).argument('<taxonomy>', 'its name, or its key');

  withOptions(about('add', 'add a taxonomy; its key is its name as a slug')).action((name: string, options: Options) =>
    plan('write', async (call) => {
      const result = await call('taxonomies.add', { ...options, kinds: orAll(options.kinds), name });
      return said(result, `Added ${name}. Its key is ${result.key}.`);
    }),
  );

  withOptions(about('edit', 'change a taxonomy; its key stays'))
    .option('--name <name>', 'its new name')
    .action((taxonomy: string, options: Options) =>
      plan('write', async (call) => {
        const result = await call('taxonomies.edit', { ...options, kinds: orAll(options.kinds), taxonomy });
        return said(result, `${result.name}: ${traits(result)}.`);
      }),
    );

  about('delete', 'delete a taxonomy and its terms, and keep their items').action((taxonomy: string) =>
    plan('write', async (call) => {
      const result = await call('taxonomies.delete', { taxonomy });
      return said(result, `Deleted ${taxonomy} and its ${count(result.deleted, 'term')}. No item was deleted.`);
    }),
  );

  group
    .command('list')
    .description('list the taxonomies')
    .action(() =>
      plan('read', async (call) => {
        const all = await call('taxonomies.list', {});
        return {
          json: all,
          lines: () => table(all.map((one) => [one.key, one.name, count(one.terms, 'term'), traits(one)])),
        };
      }),
    );
}
