import { type CommandName, commands } from '#shared/commands/index';

/** Each is a thread. A running query cannot be cancelled, so what must be quick never shares one with what is slow. */
export type Lane = 'writer' | 'reader' | 'media' | 'counts' | 'slow';

const forMedia = new Set<CommandName>(['items.get', 'media.locate', 'media.draft', 'import.thumbnail']);

/** The sidebar and the suggestions count again after each edit or key, which the grid must not wait for. */
const counting = new Set<CommandName>([
  'library.overview',
  'search.complete',
  'terms.list',
  'terms.show',
  'terms.table',
]);

/** These may read every item or file, or first load the world's towns. */
const slow = new Set<CommandName>([
  'audience.preview',
  'audience.site',
  'export.size',
  'filing.preview',
  'health.state',
  'map.towns',
  'places.suggest',
  'positions.summary',
  'publish.plan',
  'towns.find',
  'search.facets',
  'sheets.export',
  'sheets.preview',
  'storage.cache',
  'storage.usage',
  'stores.list',
]);

/** JSON this long names thousands of items, which take longer to sum up than a key may wait. */
const namesMany = (input: unknown) => typeof input === 'string' && input.length > 30_000;

export function laneOf(name: CommandName, input: unknown): Lane {
  if (commands[name].access === 'write') return 'writer';
  if (forMedia.has(name)) return 'media';
  if (counting.has(name)) return 'counts';
  return slow.has(name) || namesMany(input) ? 'slow' : 'reader';
}
