import type { Command } from 'commander';
import type { Call } from '#shared/commands/index';
import type { LookAlikes, Merge } from '#shared/commands/similar';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { type Plan, type SelectionOptions, itemId, selectionOf, withSelection } from '../arguments.ts';
import { perform } from '../library.ts';
import { type Outcome, said, table } from '../output.ts';

const found = ({ groups, failed }: LookAlikes): Outcome => ({
  json: groups,
  lines: () => groups.map((ids) => ids.join(' ')),
  notes: [
    ...failed.map(({ id, reason }) => `Item ${id}: ${reason}`),
    `${count(groups.length, 'group')} of look-alikes.`,
  ],
  failed: failed.length > 0,
});

/** While the window has the library, what is new is worked out without being kept. */
async function find(read: Call, folder: string): Promise<Outcome> {
  try {
    return await perform({ access: 'write', work: async (call) => found(await call('similar.find', {})) }, folder);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'library-busy') throw error;
    return found(await read('similar.peek', {}));
  }
}

const describe = ({ keep, gains, keepsOwn, narrowedTo, lessShared }: Merge) => [
  `Item ${keep} gains: ${gains.join(', ') || 'nothing'}.`,
  ...(keepsOwn.length > 0 ? [`They differ in, and it takes only one: ${keepsOwn.join(', ')}.`] : []),
  ...(narrowedTo
    ? [`It becomes ${narrowedTo.guests.length > 0 ? `only for ${narrowedTo.guests.join(', ')}` : 'private'}.`]
    : []),
  ...(lessShared ? ['Some who could see one of the others may not see it.'] : []),
];

export function addSimilar(program: Command, plan: Plan): void {
  const similar = program
    .command('similar')
    .description('find photos that show the same picture, a group on each line')
    .action(() => plan('read', find));

  similar
    .command('best')
    .description('say which of a group is the one to keep, and why')
    .argument('<id...>', 'the group')
    .action((given: string[]) => {
      const ids = given.map(itemId);
      plan('read', async (call) => {
        for (const item of ids) await call('items.show', { item });
        const twins = await call('similar.twins', { ids });
        if (!twins) throw new Refusal('not-found', 'No two of these can be look-alikes.');
        const { items, why } = twins;
        const rows = items.map(({ id, width, height, title }) => [String(id), `${width} × ${height}`, title]);
        return { json: { keep: items[0]?.id, why }, lines: () => [...table(rows), `Keep ${items[0]?.id}: ${why}.`] };
      });
    });

  similar
    .command('merge')
    .description('give one photo the tags, albums, fields and comments of its look-alikes')
    .argument('<keep>', 'the photo to keep', itemId)
    .argument('<id...>', 'the others')
    .option('--trash', 'and move the others to the trash')
    .option('--dry-run', 'only say what it would gain')
    .action((keep: number, given: string[], { trash, dryRun }: { trash?: boolean; dryRun?: boolean }) => {
      const others = given.map(itemId);
      plan(dryRun ? 'read' : 'write', async (call) => {
        const result = dryRun
          ? { ...(await call('similar.plan', { keep, others })), trashed: 0 }
          : await call('similar.merge', { keep, others, trash });
        const trashed = result.trashed > 0 ? [`Moved ${count(result.trashed, 'photo')} to the trash.`] : [];
        return { json: result, lines: () => [...describe(result), ...trashed] };
      });
    });

  similar
    .command('different')
    .description('remember that these photos are not the same picture')
    .argument('<id>', 'a photo', itemId)
    .argument('<other...>', 'the others')
    .action((first: number, given: string[]) => {
      const ids = [first, ...given.map(itemId)];
      plan('write', async (call) => {
        const result = await call('similar.different', { ids });
        return said(result, `Marked ${count(result.changed, 'photo')} as different.`);
      });
    });

  withSelection(
    similar.command('reconsider').description('offer photos again that were told apart, or merged and kept'),
  ).action((ids: string[], options: SelectionOptions) => {
    const selection = selectionOf(ids, options);
    plan('write', async (call) => {
      const result = await call('similar.reconsider', { selection });
      return said(result, `${count(result.changed, 'photo')} can be offered again.`);
    });
  });
}
