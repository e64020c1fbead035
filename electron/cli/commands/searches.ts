import type { Command } from 'commander';
import { formatNumber } from '#shared/words';
import { type Plan, each } from '../arguments.ts';
import { said, table } from '../output.ts';

export function addSearches(program: Command, plan: Plan): void {
  const search = program.command('search').description('save searches, and see what there is to search by');
  const about = (name: string, description: string) =>
    search.command(name).description(description).argument('<name>', 'the saved search');

  about('add', 'save a search; run it with "list --saved NAME"')
    .argument('<query>', 'in one argument; put -- before one that starts with a dash')
    .action((name: string, query: string) =>
      plan('write', async (call) => said(await call('searches.add', { name, query }), `Saved ${name}.`)),
    );

  about('edit', 'change a saved search')
    .option('--name <name>', 'its new name')
    .option('--query <query>', 'its new query')
    .action((name: string, { name: to, query }: { name?: string; query?: string }) =>
      plan('write', async (call) => said(await call('searches.edit', { name, to, query }), `Changed ${to ?? name}.`)),
    );

  about('delete', 'delete a saved search').action((name: string) =>
    plan('write', async (call) => said(await call('searches.delete', { name }), `Deleted ${name}.`)),
  );

  search
    .command('list')
    .description('list the saved searches')
    .action(() =>
      plan('read', async (call) => {
        const saved = await call('searches.list', {});
        return { json: saved, lines: () => table(saved.map(({ name, query }) => [name, query])) };
      }),
    );

  search
    .command('filters')
    .description('list the filters that would narrow a search, each with its count')
    .argument('[query]')
    .option('--label <label>', 'count by this detail of the files too (may be repeated)', each(String))
    .action((query: string | undefined, { label }: { label?: string[] }) =>
      plan('read', async (call) => {
        const facets = await call('search.facets', { query: query ?? '', labels: label });
        const options = facets.flatMap((facet) => facet.options);
        return { json: facets, lines: () => table(options.map(({ count, filter }) => [formatNumber(count), filter])) };
      }),
    );

  search
    .command('labels')
    .description('list the labels under which files say something, for file.LABEL')
    .action(() =>
      plan('read', async (call) => {
        const labels = await call('search.labels', {});
        return { json: labels, lines: () => labels };
      }),
    );
}
