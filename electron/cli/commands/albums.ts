import type { Command } from 'commander';
import type { Audience } from '#shared/item';
import { count } from '#shared/words';
import { type Plan, type SelectionOptions, audienceOption, selectionOf, withSelection } from '../arguments.ts';
import { said, table } from '../output.ts';

export function addAlbums(program: Command, plan: Plan): void {
  const album = program.command('album').description('make albums and choose their items');
  const about = (name: string, description: string) =>
    album.command(name).description(description).argument('<name>', 'the album');

  about('add', 'make an empty album')
    .addOption(audienceOption('who may see it; private if not given'))
    .action((name: string, { audience }: { audience?: Audience }) =>
      plan('write', async (call) => said(await call('albums.add', { name, audience }), `Made the album ${name}.`)),
    );

  const moves = [
    ['put', 'put items at the end of an album, and make it if it is new', 'Put', 'in'],
    ['take', 'take items out of an album', 'Took', 'out of'],
  ] as const;
  for (const [verb, description, done, where] of moves) {
    withSelection(about(verb, description)).action((name: string, ids: string[], options: SelectionOptions) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call(`albums.${verb}`, { name, selection });
        return said(result, `${done} ${count(result.changed, 'item')} ${where} ${name}.`);
      });
    });
  }

  about('rename', 'give an album another name')
    .argument('<new-name>', 'its new name')
    .action((name: string, to: string) =>
      plan('write', async (call) => said(await call('albums.rename', { name, to }), `Renamed ${name} to ${to}.`)),
    );

  about('delete', 'delete an album, and keep its items').action((name: string) =>
    plan('write', async (call) => said(await call('albums.delete', { name }), `Deleted ${name}. Its items are kept.`)),
  );

  album
    .command('list')
    .description('list the albums')
    .action(() =>
      plan('read', async (call) => {
        const albums = await call('albums.list', {});
        const lines = () =>
          table(albums.map(({ name, audience, items }) => [count(items.length, 'item'), audience, name]));
        return { json: albums, lines };
      }),
    );
}
