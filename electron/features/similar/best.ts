import { among, sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import type { Twins } from '#shared/commands/similar';
import type { Item } from '#shared/item';
import { readItems } from '../items/index.ts';
import { partFamilies } from './groups.ts';

const mostShown = 24;

/** The weightiest first. Scores within a tenth of the highest are as good, so a hair's crop decides nothing. */
const merits: [why: string, score: (item: Item, filled: number) => number | boolean][] = [
  ['its file is here and whole', ({ availability, warning }) => availability !== 'missing' && !warning],
  ['you have not rejected it', ({ rating }) => rating !== -1],
  ['prints have been cut from it', ({ prints }) => prints > 0],
  ['its picture has the most pixels', ({ width, height }, filled) => (width ?? 0) * (height ?? 0) * filled],
  ['you rated it highest', ({ rating }) => Math.max(0, rating ?? 0)],
  ['you have edited it', ({ edits }) => edits !== null],
  ['it still says which camera or scanner made it', ({ make, model }) => (make ?? model) !== null],
  ['its file is the largest', ({ bytes }) => bytes],
  ['it has a date', ({ date }) => date !== null],
];

function bestFirst(library: LibraryView, ids: number[]): Omit<Twins, 'more'> {
  const items = readItems(library, ids);
  const rows = library.db.all<{ item: number; filled: number }>(
    sql`SELECT item, filled FROM likeness WHERE item IN ${among(ids)}`,
  );
  const filled = new Map(rows.map((row) => [row.item, row.filled]));
  let left = items;
  let why = 'it came first, and the others are no better';
  for (const [merit, score] of merits) {
    const scores = left.map((item) => Number(score(item, filled.get(item.id) ?? 1)));
    left = left.filter((_, at) => (scores[at] ?? 0) >= 0.9 * Math.max(...scores));
    if (left.length > 1) continue;
    why = merit;
    break;
  }
  return { items: [...left.slice(0, 1), ...items.filter((item) => item !== left[0])], why };
}

export function twinsAmong(library: LibraryView, ids: number[]): Twins | null {
  const [group] = partFamilies(library.db, [[...new Set(ids)]]);
  if (!group) return null;
  return { ...bestFirst(library, group.slice(0, mostShown)), more: Math.max(0, group.length - mostShown) };
}
