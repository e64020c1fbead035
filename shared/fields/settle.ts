import { dateSpan, requireDate } from '../dates/index.ts';
import type { Json } from '../item.ts';
import { Refusal } from '../refusal.ts';
import { cleanName, foldName } from '../term-path.ts';
import { cleanValues } from './clean.ts';
import { type Definition, type FieldType, type ObjectType, defaultValues, typeNames } from './definition.ts';
import { readNumber } from './number.ts';

type Bound = Definition['min'];

const wrong = (why: string) => new Refusal('usage', why);

/** What `min` and `max` are of, for the types that have them. */
export const boundsOf: Partial<Record<FieldType, 'length' | 'number' | 'date'>> = {
  text: 'length',
  longtext: 'length',
  number: 'number',
  date: 'date',
};

function cleanBound(type: FieldType, bound: Bound): Bound {
  if (bound === null || String(bound).trim() === '') return null;
  const of = boundsOf[type];
  if (!of) throw wrong(`A field of the type “${typeNames[type]}” has no least or most.`);
  if (of === 'date') return requireDate(String(bound)).date;
  const number = readNumber(String(bound));
  if (number === null) throw wrong(`The limit “${bound}” is not a number.`);
  if (of === 'length' && (!Number.isInteger(number) || number < 0)) throw wrong('A length is a whole number.');
  return number;
}

function refuseCrossed({ min, max }: Definition) {
  if (min === null || max === null) return;
  const crossed = typeof min === 'string' ? dateSpan(min).earliest > dateSpan(String(max)).latest : min > Number(max);
  if (crossed) throw wrong(`The least, ${min}, is beyond the most, ${max}.`);
}

function cleanDefault(definition: Definition, given: Json): Json {
  const values = given === null ? [] : cleanValues(definition, given);
  return definition.many && values.length > 0 ? values : (values[0] ?? null);
}

/** The earlier default, as far as it still fits. */
function carriedDefault(definition: Definition, old: Definition): Json {
  const values = defaultValues(old);
  try {
    return cleanDefault(definition, definition.many ? values : (values[0] ?? null));
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** A definition with these changes, in its stored form; or the reason that it cannot be. */
export function settleDefinition(on: ObjectType, old: Definition, changes: Partial<Definition>): Definition {
  const given: Partial<Definition> = Object.fromEntries(
    Object.entries(changes).filter(([, value]) => value !== undefined),
  );
  const type = given.type ?? old.type;
  const next: Definition = {
    ...old,
    ...(boundsOf[type] === boundsOf[old.type] ? {} : { min: null, max: null }),
    ...(type === old.type ? {} : { whole: false, choices: [] }),
    ...given,
  };
  if (next.whole && type !== 'number') throw wrong('Only a number can be whole.');
  if (next.choices.length > 0 && type !== 'choice') throw wrong('Only a field of the type “Choice” has choices.');
  if (next.kinds && on !== 'item') throw wrong('Only a field on items can be limited to kinds.');
  if (next.taxonomies && on !== 'term') throw wrong('Only a field on terms can be limited to taxonomies.');
  next.min = cleanBound(type, next.min);
  next.max = cleanBound(type, next.max);
  refuseCrossed(next);
  const choices = next.choices.map(cleanName).filter(Boolean);
  const folded = choices.map(foldName);
  next.choices = choices.filter((choice, index) => folded.indexOf(foldName(choice)) === index);
  next.default = given.default === undefined ? carriedDefault(next, old) : cleanDefault(next, given.default);
  return next;
}
