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

/** A selection this large takes longer to sum up than a key may wait. */
const manyIds = 5_000;

function namesMany(input: unknown): boolean {
  if (typeof input !== 'object' || input === null) return false;
  if ('selection' in input) return namesMany(input.selection);
  return 'ids' in input && Array.isArray(input.ids) && input.ids.length > manyIds;
}

export function laneOf(name: CommandName, input: unknown): Lane {
  if (commands[name].access === 'write') return 'writer';
  return forMedia.has(name) ? 'media' : slow.has(name) || namesMany(input) ? 'slow' : 'reader';
}
