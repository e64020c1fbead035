import { formatDate, readDate } from '../dates/index.ts';
import type { Json } from '../item.ts';
import { type Definition, valuesIn } from './definition.ts';

/** One value in words that read back as it. Undo can leave a value under a definition that it does not fit. */
export function showValue(field: Pick<Definition, 'type'> | null | undefined, value: Json): string {
  if (field?.type === 'json') return JSON.stringify(value);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'string') return JSON.stringify(value);
  const reading = field?.type === 'date' ? readDate(value) : null;
  return reading?.kind === 'date' ? formatDate(reading.date) : value;
}

/** A key's entry in `fields`, on one line. */
export const showField = (field: Definition | undefined, value: Json): string =>
  valuesIn(field, value)
    .map((each) => showValue(field, each))
    .join(', ');
