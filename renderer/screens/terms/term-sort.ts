import type { TermDetails } from '#shared/commands/terms';
import { dateSpan } from '#shared/dates/index';
import { type Field, valuesIn } from '#shared/fields/definition';
import { showValue } from '#shared/fields/show';
import { alphabetically } from '#shared/order';

export type SortValue = (term: TermDetails) => string | number | null;

/** Numbers as numbers and dates as dates, by a term's first value. */
export const fieldSortValue =
  (field: Field): SortValue =>
  ({ fields }) => {
    const [value = null] = Object.hasOwn(fields, field.key) ? valuesIn(field, fields[field.key] ?? null) : [];
    if (value === null || typeof value === 'number') return value;
    return field.type === 'date' && typeof value === 'string' ? dateSpan(value).earliest : showValue(field, value);
  };

/** Terms with no value come last either way. */
export function sortTerms(terms: TermDetails[], valueOf: SortValue, desc: boolean): TermDetails[] {
  const compare = (a: string | number, b: string | number) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : alphabetically(String(a), String(b));
  return terms
    .map((term) => ({ term, value: valueOf(term) }))
    .toSorted(({ value: a }, { value: b }) =>
      a === null || b === null ? Number(a === null) - Number(b === null) : compare(a, b) * (desc ? -1 : 1),
    )
    .map(({ term }) => term);
}
