import { alphabetically } from './order.ts';

/** The commonest terms in alphabetical order, each with a size from 1 to 2. */
export function cloudSizes<Term extends { name: string; count: number }>(
  terms: Term[],
  mostTerms = 200,
): (Term & { size: number })[] {
  const used = terms
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, mostTerms);
  const [most = 0, least = 0] = [used[0], used.at(-1)].map((term) => Math.log(term?.count ?? 1));
  const sizeOf = (count: number) => 1 + Math.round((100 * (Math.log(count) - least)) / (most - least || 1)) / 100;
  return used.map((term) => ({ ...term, size: sizeOf(term.count) })).sort((a, b) => alphabetically(a.name, b.name));
}
