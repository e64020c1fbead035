import { type Command, Option } from 'commander';
import type { TermDetails } from '#shared/commands/terms';
import { Refusal } from '#shared/refusal';
import { joinTermPath, showTermPath, splitTermPath } from '#shared/term-path';
import { count, formatNumber } from '#shared/words';
import type { Plan } from '../arguments.ts';
import { describeTerm } from '../describe.ts';
import { said, table } from '../output.ts';
import { type ValueOptions, withValueOptions, withValues } from '../values.ts';

interface Details extends ValueOptions {
  slug?: string;
  description?: string;
  born?: string;
}

interface MoveOptions {
  top?: boolean;
  before?: string;
  after?: string;
}

/** Null is the top. A term that is put beside another gets that one's parent. */
function parentOf(given: string | undefined, { top, before, after }: MoveOptions): string | null {
  const beside = before ?? after;
  if (given !== undefined && !top) return given === '' || given === '/' ? null : given;
  if (given === undefined && top) return null;
  if (given === undefined && beside !== undefined) return joinTermPath(splitTermPath(beside).slice(0, -1)) || null;
  throw new Refusal('usage', 'Say where it goes: under a parent, to the --top, or --before or --after another.');
}

export function addTerms(program: Command, plan: Plan): void {
  const term = program.command('term').description('arrange folders, tags and other terms');
  const inTaxonomy = (name: string, description: string) =>
    term
      .command(name)
      .description(description)
      .argument('<taxonomy>', 'folder, tag, subset, person, place or one of your own');
  const about = (name: string, description: string) =>
    inTaxonomy(name, description).argument('<path>', 'the term, such as Family/Holidays');

  const withDetails = (command: Command) =>
    withValueOptions(
      command
        .option('--slug <slug>', 'its name in addresses and on the disk; "" lets it follow the name')
        .option('--description <text>', '"" removes it')
        .option('--born <date>', 'a person’s birth date; "" removes it'),
    );

  withDetails(about('add', 'add a term, and those above it')).action(
    (taxonomy: string, path: string, options: Details) =>
      plan('write', async (call) => {
        const result = await call('terms.add', { ...(await withValues(call, 'term', options)), taxonomy, path });
        return said(result, `Added ${showTermPath(path)}.`);
      }),
  );

  withDetails(about('edit', 'change a term’s slug, description, birth date or fields')).action(
    (taxonomy: string, path: string, options: Details) =>
      plan('write', async (call) => {
        const result = await call('terms.edit', { ...(await withValues(call, 'term', options)), taxonomy, path });
        return said(result, `Changed ${showTermPath(result.path)}.`);
      }),
  );

  about('show', 'show a term, with its fields, children and albums').action((taxonomy: string, path: string) =>
    plan('read', async (call) => {
      const page = await call('terms.show', { term: { taxonomy, path } });
      return { json: page, lines: () => describeTerm(page) };
    }),
  );

  inTaxonomy('merge', 'make several terms one: the last takes the others’ items, albums and children')
    .argument('<path...>', 'the terms that go, then the one that stays')
    .action((taxonomy: string, paths: string[]) => {
      const into = paths.pop() ?? '';
      if (paths.length === 0) throw new Refusal('usage', 'Name the term that goes, then the one that stays.');
      plan('write', async (call) =>
        said(await call('terms.merge', { taxonomy, paths, into }), `Merged into ${showTermPath(into)}.`),
      );
    });

  inTaxonomy('alphabetise', 'end the order by hand of the terms at one level')
    .argument('[parent]', 'the term that they are under; the top if not given')
    .action((taxonomy: string, parent?: string) =>
      plan('write', async (call) =>
        said(await call('terms.alphabetise', { taxonomy, parent: parent || null }), 'They are in alphabetical order.'),
      ),
    );

  about('rename', 'give a term another name')
    .argument('<name>', 'its new name, without the terms above it')
    .action((taxonomy: string, path: string, name: string) =>
      plan('write', async (call) => {
        const result = await call('terms.rename', { taxonomy, path, name });
        return said(result, `Renamed ${showTermPath(path)} to ${showTermPath(result.path)}.`);
      }),
    );

  about('move', 'nest a term in another, or order it by hand')
    .argument('[parent]', 'the term to put it under')
    .option('--top', 'put it under no other')
    .option('--before <path>', 'put it just before this term')
    .addOption(new Option('--after <path>', 'put it just after this term').conflicts('before'))
    .action((taxonomy: string, path: string, given: string | undefined, options: MoveOptions) => {
      const place = { parent: parentOf(given, options), before: options.before, after: options.after };
      plan('write', async (call) => {
        const result = await call('terms.move', { taxonomy, path, ...place });
        return said(result, `Moved it to ${showTermPath(result.path)}.`);
      });
    });

  about('delete', 'delete a term and those below it, and keep their items').action((taxonomy: string, path: string) =>
    plan('write', async (call) => {
      const result = await call('terms.delete', { taxonomy, path });
      return said(result, `Deleted ${count(result.deleted, 'term')}. No item was deleted.`);
    }),
  );

  inTaxonomy('list', 'list the terms, each with the number of items in or below it')
    .option('--details', 'with their ids, slugs, descriptions and fields')
    .action((taxonomy: string, { details }: { details?: boolean }) =>
      plan('read', async (call) => {
        if (details) {
          const terms = await call('terms.table', { taxonomy });
          const row = (one: TermDetails) => [
            String(one.id),
            formatNumber(one.count),
            one.path,
            one.slug,
            one.description ?? '',
          ];
          return { json: terms, lines: () => table(terms.map(row)) };
        }
        const terms = (await call('terms.list', { taxonomy })).map(({ path, count }) => ({ path, count }));
        return { json: terms, lines: () => table(terms.map(({ path, count }) => [formatNumber(count), path])) };
      }),
    );
}
