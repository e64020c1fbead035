import { type Command, Option } from 'commander';
import { albumOrders } from '#shared/commands/albums';
import type { TermRef } from '#shared/commands/define';
import type { Call } from '#shared/commands/index';
import { count } from '#shared/words';
import {
  type AudienceOptions,
  type Plan,
  type SelectionOptions,
  audienceOf,
  each,
  itemId,
  selectionOf,
  termRef,
  withAudience,
  withSelection,
} from '../arguments.ts';
import { describeAlbum } from '../describe.ts';
import { type Outcome, said, table } from '../output.ts';
import { addStories } from './stories.ts';
import { type ValueOptions, withValueOptions, withValues } from '../values.ts';

interface Options extends AudienceOptions, ValueOptions {
  date?: string;
  cover?: number | 'none';
  order?: (typeof albumOrders)[number];
  query?: string;
  add?: TermRef[];
  remove?: TermRef[];
}

const withChanges = (command: Command) =>
  withValueOptions(withAudience(command))
    .option('--date <date>', 'such as "summer 92"; "" removes it')
    .option('--cover <id>', 'the item on its cover, or none', (text) => (text === 'none' ? text : itemId(text)))
    .addOption(new Option('--order <order>', 'how its items are ordered').choices(albumOrders))
    .option('--query <query>', 'make it a smart album, which holds what this finds; "" keeps what it holds now')
    .option('--add <taxonomy=term>', 'such as tag=Christmas (may be repeated)', each(termRef))
    .option('--remove <taxonomy=term>', 'take a term off it (may be repeated)', each(termRef));

const changesOf = (call: Call, { cover, query, ...rest }: Options) =>
  withValues(call, 'album', {
    ...audienceOf(rest),
    cover: cover === 'none' ? null : cover,
    query: query === '' ? null : query,
  });

/** So that nobody's first export is empty. */
async function withOffer(call: Call, album: string, outcome: Outcome): Promise<Outcome> {
  const { length } = await call('audience.lagging', { album });
  const note = `${count(length, 'item in it is', 'items in it are')} not shared with its audience, and will be left out.`;
  return length === 0 ? outcome : { ...outcome, notes: [`${note} "homereel album share NAME" shares them too.`] };
}

export function addAlbums(program: Command, plan: Plan): void {
  const album = program.command('album').description('make albums and choose their items');
  const about = (name: string, description: string) =>
    album.command(name).description(description).argument('<name>', 'the album');

  withChanges(about('add', 'make an album, which is private unless told otherwise')).action(
    (name: string, options: Options) =>
      plan('write', async (call) =>
        withOffer(
          call,
          name,
          said(await call('albums.add', { ...(await changesOf(call, options)), name }), `Made the album ${name}.`),
        ),
      ),
  );

  withChanges(about('edit', 'change an album')).action((name: string, options: Options) =>
    plan('write', async (call) =>
      withOffer(
        call,
        name,
        said(
          await call('albums.edit', { ...(await changesOf(call, options)), album: name }),
          `Changed the album ${name}.`,
        ),
      ),
    ),
  );

  about('share', 'give an album’s audience to those of its items that lack it').action((name: string) =>
    plan('write', async (call) => {
      const result = await call('audience.shareItems', { album: name });
      return said(result, `Shared ${count(result.changed, 'item')}.`);
    }),
  );

  addStories(album, plan);

  about('show', 'show an album, with its story').action((name: string) =>
    plan('read', async (call) => {
      const shown = await call('albums.show', { album: name });
      return { json: shown, lines: () => describeAlbum(shown) };
    }),
  );

  withSelection(about('move', 'order an album by hand: move items to its end, or before another'))
    .option('--before <id>', 'the item that they go before', itemId)
    .action((name: string, ids: string[], { before, ...options }: SelectionOptions & { before?: number }) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call('albums.move', { name, selection, before: before ?? null });
        return said(result, `Moved ${count(result.changed, 'item')}.`);
      });
    });

  const moves = [
    ['put', 'put items at the end of an album, and make it if it is new', 'Put', 'in'],
    ['take', 'take items out of an album', 'Took', 'out of'],
  ] as const;
  for (const [verb, description, done, where] of moves) {
    withSelection(about(verb, description)).action((name: string, ids: string[], options: SelectionOptions) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call(`albums.${verb}`, { name, selection });
        return withOffer(call, name, said(result, `${done} ${count(result.changed, 'item')} ${where} ${name}.`));
      });
    });
  }

  about('rename', 'give an album another name')
    .argument('<new-name>', 'its new name')
    .action((name: string, to: string) =>
      plan('write', async (call) => said(await call('albums.rename', { name, to }), `Renamed ${name} to ${to}.`)),
    );

  about('delete', 'delete an album, and keep its items')
    .option('--trash-unused', 'move its items that no other album, story or clip uses to the trash')
    .action((name: string, { trashUnused }: { trashUnused?: boolean }) =>
      plan('write', async (call) => {
        const result = await call('albums.delete', { name, trashUnused });
        const items = result.trashed ? `${count(result.trashed, 'item')} went to the trash` : 'Its items are kept';
        return said(result, `Deleted ${name}. ${items}.`);
      }),
    );

  album
    .command('list')
    .description('list the albums')
    .option('--details', 'in JSON, with all that "album show" gives')
    .action(({ details }: { details?: boolean }) =>
      plan('read', async (call) => {
        const albums = await call('albums.list', {});
        const lines = () =>
          table(albums.map(({ name, audience, items }) => [count(items.length, 'item'), audience, name]));
        return {
          json: details ? albums : albums.map(({ id, name, audience, items }) => ({ id, name, audience, items })),
          lines,
        };
      }),
    );
}
