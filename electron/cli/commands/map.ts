import type { Command } from 'commander';
import type { PlaceSuggestion } from '#shared/commands/map';
import { showPosition } from '#shared/map/coordinates';
import { whereTownIs } from '#shared/map/town';
import { count } from '#shared/words';
import { type Plan, type SelectionOptions, selectionOf, wholeNumber, withSelection } from '../arguments.ts';
import { said, table } from '../output.ts';

function addPositions(position: Command, plan: Plan) {
  withSelection(position.command('set').description('put items on the map, as one step'))
    .requiredOption('--at <where>', 'a town, as in "Siena" or "Paris, France", or coordinates, as in "43.32, 11.33"')
    .action((ids: string[], { at, ...options }: SelectionOptions & { at: string }) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call('positions.set', { selection, at });
        const where = result.town ? `${result.town.name}, ${whereTownIs(result.town)}` : showPosition(result);
        return said(result, `Placed ${count(result.changed, 'item')} at ${where}.`);
      });
    });

  withSelection(position.command('remove').description('take items off the map')).action(
    (ids: string[], options: SelectionOptions) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call('positions.remove', { selection });
        return said(result, `Removed the position of ${count(result.changed, 'item')}.`);
      });
    },
  );
}

function addTowns(town: Command, plan: Plan) {
  town
    .command('find')
    .description('list the towns with a name, or name the town at some coordinates')
    .argument('<text...>', 'a name or its start, with a country if you like; or coordinates')
    .option('--limit <n>', 'only the first n; 20 if not given', wholeNumber)
    // A southern latitude starts with a dash.
    .allowUnknownOption()
    .action((words: string[], { limit }: { limit?: number }, command: Command) => {
      const option = words.find((word) => /^-\D/.test(word));
      if (option) command.error(`error: unknown option '${option}'`);
      plan('read', async (call) => {
        const towns = await call('towns.find', { text: words.join(' '), limit });
        const rows = towns.map((each) => [
          each.name,
          whereTownIs(each),
          `${each.lat}, ${each.lon}`,
          each.population > 0 ? count(each.population, 'person', 'people') : '',
        ]);
        return { json: towns, lines: () => (rows.length > 0 ? table(rows) : ['No town was found.']) };
      });
    });
}

const placeLines = (places: PlaceSuggestion[]) =>
  table(places.map(({ path, ids, isNew }) => [path, count(ids.length, 'item'), isNew ? 'new' : '']));

function addPlaces(place: Command, plan: Plan) {
  withSelection(place.command('suggest').description('list the places that items lack, by their positions')).action(
    (ids: string[], options: SelectionOptions) => {
      const selection = selectionOf(ids, options);
      plan('read', async (call) => {
        const places = await call('places.suggest', { selection });
        return {
          json: places,
          lines: () => (places.length > 0 ? placeLines(places) : ['There is no place to suggest.']),
        };
      });
    },
  );

  withSelection(place.command('accept').description('give each item its suggested place, as one step')).action(
    (ids: string[], options: SelectionOptions) => {
      const selection = selectionOf(ids, options);
      plan('write', async (call) => {
        const result = await call('places.accept', { selection });
        const lines = () => [...placeLines(result.places), `Gave ${count(result.changed, 'item')} a place.`];
        return { json: result, lines };
      });
    },
  );
}

export function addMap(program: Command, plan: Plan): void {
  addPositions(program.command('position').description('say where on the map items were taken'), plan);
  addTowns(program.command('town').description('look up the world’s towns, with no network'), plan);
  addPlaces(program.command('place').description('turn positions into place terms'), plan);
}
