import { type CommandName, commands } from '#shared/commands/index';

/** Each is a thread. A running query cannot be cancelled, so what must be quick never shares one with what is slow. */
export type Lane = 'writer' | 'reader' | 'media' | 'slow';

const forMedia = new Set<CommandName>(['items.get', 'media.locate', 'media.draft', 'import.thumbnail']);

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
  return forMedia.has(name) ? 'media' : slow.has(name) || namesMany(input) ? 'slow' : 'reader';
}
