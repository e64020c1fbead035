import type { ReviewRow, RowChanges } from '#shared/commands/import';
import { readDate } from '#shared/dates/index';
import type { Audience, TermPaths } from '#shared/item';
import type { Known } from '../../ui/suggest.ts';

/** Text is empty where nothing is set, and null where the rows differ. */
export interface BarValues {
  folder: string | null;
  album: string | null;
  date: string | null;
  audience: Audience | null;
  terms: Known[];
  /** How many rows the counts of `terms` are out of. */
  total: number;
}

/** Tags come last, since subsets, people and places are fewer and say more. */
export const chipsOf = (terms: TermPaths): Known[] =>
  Object.entries(terms)
    .toSorted(([a], [b]) => Number(a === 'tag') - Number(b === 'tag'))
    .flatMap(([kind, paths]) => paths.map((value) => ({ kind, value })));

export function followedBy(earlier: RowChanges, later: RowChanges): RowChanges {
  const named = [...(later.add ?? []), ...(later.remove ?? [])];
  const kept = earlier.add?.filter(
    (term) => !named.some((it) => it.taxonomy === term.taxonomy && it.path === term.path),
  );
  const values = Object.entries({ ...earlier.set, ...later.set }).filter(([key]) => !later.unset?.includes(key));
  return { ...earlier, ...later, set: Object.fromEntries(values), add: [...(kept ?? []), ...(later.add ?? [])] };
}

export function valuesSet({ folder, album, date, audience, add = [] }: RowChanges): BarValues {
  const reading = readDate(date ?? '');
  return {
    folder: folder ?? '',
    album: album ?? '',
    date: reading.kind === 'date' ? reading.date : '',
    audience: audience ?? null,
    terms: add.map(({ taxonomy, path }) => ({ kind: taxonomy, value: path })),
    total: 1,
  };
}

export function valuesOfRows(rows: readonly ReviewRow[]): BarValues {
  function shared<T>(read: (row: ReviewRow) => T): T | null {
    const [value = null, ...others] = new Set(rows.map(read));
    return others.length === 0 ? value : null;
  }
  const terms = new Map<string, Required<Known>>();
  for (const chip of rows.flatMap((row) => chipsOf(row.terms))) {
    const key = `${chip.kind}:${chip.value}`;
    terms.set(key, { ...chip, count: (terms.get(key)?.count ?? 0) + 1 });
  }
  return {
    folder: shared((row) => row.folder ?? ''),
    album: shared((row) => row.album ?? ''),
    date: shared((row) => row.date ?? ''),
    audience: shared((row) => row.audience),
    terms: [...terms.values()].toSorted((a, b) => b.count - a.count),
    total: rows.length,
  };
}
