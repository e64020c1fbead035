import type { Command } from 'commander';
import type { Call } from '#shared/commands/index';
import { Refusal } from '#shared/refusal';
import { linkedItem } from '#shared/story/embeds';
import { foldName } from '#shared/term-path';
import { type Plan, absolutePath, itemId, wholeNumber } from '../arguments.ts';
import { describeItem, listed } from '../describe.ts';
import { said } from '../output.ts';

interface ListOptions {
  sort?: string;
  desc?: boolean;
  limit?: number;
  count?: boolean;
  saved?: string;
  stacked?: boolean;
}

async function savedQuery(call: Call, name: string): Promise<string> {
  const saved = (await call('searches.list', {})).find((search) => foldName(search.name) === foldName(name.trim()));
  if (!saved) throw new Refusal('not-found', `There is no saved search called “${name}”.`);
  return saved.query;
}

/** `list`, and `trash list`. */
export function addList(parent: Command, plan: Plan, trash: boolean): void {
  parent
    .command('list')
    .description(trash ? 'list what is in the trash' : 'list the items that a search finds, by date')
    .argument('[query...]', 'words and filters, such as: beach date:1990..1995 -kind:video')
    .option(
      '--sort <key>',
      'date, title, added, rating, bytes, duration, kind, audience, a taxonomy, field.KEY or file.LABEL',
    )
    .option('--desc', 'in the opposite order')
    .option('--limit <n>', 'only the first n', wholeNumber)
    .option('--saved <name>', 'within what this saved search finds')
    .option('--stacked', 'one item for each stack, as the window shows them')
    .option('--count', 'only how many there are')
    // `-tag:x` is part of the query.
    .allowUnknownOption()
    .action((words: string[], { sort, desc, limit, count, saved, stacked }: ListOptions) => {
      const unknown = words.find((word) => word.startsWith('--'));
      if (unknown) throw new Refusal('usage', `Unknown option '${unknown}'`);
      plan('read', async (call) => {
        const within = saved === undefined ? '' : await savedQuery(call, saved);
        const view = { query: words.join(' '), within, trash, stacked };
        if (!count) return listed(await call('items.list', { ...view, sort, desc, limit }));
        const found = Math.min(await call('items.count', view), limit ?? Infinity);
        return said(found, String(found));
      });
    });
}

export function addFind(program: Command, plan: Plan): void {
  addList(program, plan, false);

  program
    .command('show')
    .description('show one item, with all that its file says')
    .argument('<id-or-path>', 'a path that the item once had finds it too, and so does its homereel:// link')
    .action((which: string) => {
      const item = /^\d+$/.test(which) ? itemId(which) : (linkedItem(which) ?? absolutePath(which));
      plan('read', async (call) => {
        const shown = await call('items.show', { item });
        return { json: shown, lines: () => describeItem(shown) };
      });
    });

  program
    .command('thumbnail')
    .description('save a small upright JPEG of an item')
    .argument('<id>', 'the item', itemId)
    .requiredOption('--to <file>', 'where to save it', absolutePath)
    .action((id: number, { to }: { to: string }) =>
      plan('read', async (call) => {
        const size = await call('media.saveThumbnail', { id, to });
        return said(size, `Saved ${to}, ${size.width} × ${size.height}.`);
      }),
    );
}
