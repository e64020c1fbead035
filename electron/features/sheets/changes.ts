import type { ReadDb } from '#core/catalogue/connection';
import type { CellChange, DateOrder } from '#shared/commands/sheets';
import { formatDate } from '#shared/dates/index';
import { cleanValues, quoted } from '#shared/fields/clean';
import { type Field, appliesTo, usualDefinition, valuesIn } from '#shared/fields/definition';
import { readNumber } from '#shared/fields/number';
import { showField } from '#shared/fields/show';
import { type Audience, type Item, type Json, audiences, limits } from '#shared/item';
import { jsonValue, sameJson } from '#shared/json';
import { Refusal } from '#shared/refusal';
import { type Taxonomy, takesKind } from '#shared/taxonomy';
import { cleanName, foldName, joinTermPath, showTermPath, splitTermPath } from '#shared/term-path';
import { count } from '#shared/words';
import { refuseSmart } from '../albums/index.ts';
import { refuseMissingItem, refuseReadOnly } from '../fields/index.ts';
import { requireGuest } from '../guests/index.ts';
import type { Edits } from '../items/index.ts';
import { fromAge, requireDateOrAge } from '../people/index.ts';
import { findTerm } from '../terms/index.ts';
import { plainSpaces, splitList } from './cells.ts';
import type { Vocabulary } from './columns.ts';
import { fieldValue } from './export.ts';
import { dateText, numberText } from './spelling.ts';

/** How one sheet is to be read. */
export interface Reading {
  db: ReadDb;
  vocabulary: Vocabulary;
  replace: boolean;
  order: DateOrder | null;
  decimal: string | null;
  separator: string;
}

/** What one cell does to its item. */
export interface Effect extends Pick<CellChange, 'from' | 'to'> {
  widens?: boolean;
  edits?: Edits;
  albums?: { put: string[]; take: string[] };
}

const misfit = (why: string) => new Refusal('bad-value', why);

function limited(text: string, most: number): string {
  if (text.length > most) throw misfit(`It is longer than ${count(most, 'character')}.`);
  return text.replaceAll(/(?![\t\n])\p{Cc}/gu, (mark) => (/\s/.test(mark) ? '\n' : ''));
}

const ifOther = <Value>(from: Value, to: Value, edits: Edits, show = (value: Value) => String(value ?? '')) =>
  from === to ? null : { from: show(from), to: show(to), edits };

function readRating(text: string): number | null {
  if (/^(none|unrated|0|-|)$/i.test(text)) return null;
  if (/^(rejected|[-−]1)$/i.test(text)) return -1;
  const [, stars, digit] = /^([*★⭐]{1,5})☆*$|^([1-5])(?:[.,]0+)?(?: ?stars?| ?[*★]| ?\/ ?5)?$/i.exec(text) ?? [];
  if (!stars && !digit) throw misfit(`${quoted(text)} is not a rating. Write 1 to 5, or rejected.`);
  return stars?.length ?? Number(digit);
}

function readDegrees(text: string, most: number): number | null {
  if (text === '') return null;
  const [, digits = '', side = ''] = /^(.*?)°? ?([NSEW]?)$/is.exec(text.slice(0, 50)) ?? [];
  const degrees = readNumber(digits.replace(',', '.'));
  if (degrees === null || Math.abs(degrees) > most)
    throw misfit(`${quoted(text)} is not a number from −${most} to ${most}.`);
  return /[SW]/i.test(side) ? -Math.abs(degrees) : degrees;
}

/** Nothing is guessed here: "yes" or "family" could mean more people than the user has in mind. */
export function readAudience(text: string): Audience | undefined {
  return audiences.find((audience) => audience === text.normalize('NFKC').toLowerCase().replace(/\.$/, ''));
}

/** What a list gains and loses. Names are the same whatever their case. */
function compare(had: string[], given: string[], replace: boolean, show = (name: string) => name) {
  const lacking = (from: string[], names: string[]) => {
    const known = new Set(from.map(foldName));
    return names.filter((name) => known.size < known.add(foldName(name)).size);
  };
  const [gained, lost] = [lacking(had, given), replace ? lacking(given, had) : []];
  const words = (names: string[]) => names.map(show).join(', ');
  const after = [...had.filter((name) => !lost.includes(name)), ...gained];
  return { gained, lost, differs: gained.length + lost.length > 0, from: words(had), to: words(after) };
}

function terms({ db, replace }: Reading, item: Item, taxonomy: Taxonomy, cells: string[]): Effect | null {
  const { key, tree, name } = taxonomy;
  const pathOf = (text: string) => {
    const isKnown = text === plainSpaces(text) || findTerm(db, { taxonomy: key, path: text });
    const levels = splitTermPath(isKnown ? text : plainSpaces(text));
    return joinTermPath(tree ? levels : [levels.join('/')]);
  };
  // "Paris, France" is one place, and "Smith, John" one person if the library knows him so.
  const commasPart = (cell: string) =>
    key !== 'place' &&
    key !== 'folder' &&
    cell.includes(',') &&
    (cell.length > limits.name || !findTerm(db, { taxonomy: key, path: cell }));
  const given = cells.flatMap((cell) => splitList(cell, commasPart(cell))).map(pathOf);
  if (given.length > 0 && !takesKind(taxonomy, item.kind)) throw misfit(`${name} is not for ${item.kind}s.`);
  const had = item.terms[key] ?? [];
  const refs = (paths: string[]) => paths.map((path) => ({ taxonomy: key, path }));
  const [home] = key === 'folder' ? given : [];
  const { gained, lost, differs, from, to } = compare(had, given, replace, showTermPath);
  if (home === undefined || foldName(home) === foldName(had[0] ?? '')) {
    return differs ? { from, to, edits: { add: refs(gained), remove: refs(lost) } } : null;
  }
  const after = compare([], replace ? given : [...given, ...had.slice(1)], false, showTermPath).to;
  return { from, to: after, edits: { folder: home, add: refs(given), remove: refs(lost) } };
}

function albums({ db, replace }: Reading, item: Item, cells: string[]): Effect | null {
  const given = cells.flatMap((cell) => splitList(cell)).map((name) => limited(cleanName(name), limits.name));
  const { gained, lost, differs, from, to } = compare(item.albums, given.filter(Boolean), replace);
  for (const name of gained) refuseSmart(db, name);
  return differs ? { from, to, albums: { put: gained, take: lost } } : null;
}

/** Names alone share nothing: the item has to be for guests already, or its row has to say so. */
function guests({ db, replace }: Reading, item: Item, cells: string[], audience: Audience): Effect | null {
  const names = cells.flatMap((cell) => splitList(cell, !item.guests.includes(cell)));
  if (audience !== 'guests') {
    if (names.length === 0 || audience !== item.audience) return null;
    throw misfit(`It is ${audience}. To give it to these guests, write “guests” as its audience.`);
  }
  const given = names.map((name) => requireGuest(db, name).name);
  const { gained, lost, differs, from, to } = compare(item.guests, given, replace);
  const widens = gained.length > 0 && item.audience !== 'public';
  return differs ? { from, to, widens, edits: { guests: gained, removeGuests: lost } } : null;
}

function typedValue({ db, order, decimal, separator }: Reading, { type }: Pick<Field, 'type'>, text: string): Json {
  if (type === 'number') return numberText(text, decimal, separator);
  if (type === 'date') return dateText(fromAge(db, text), order);
  if (type === 'boolean') {
    if (/^(x|✓|✔|ja|oui|s[ií]|wahr|waar|vrai|verdadero|vero)$/i.test(text)) return true;
    return /^(nein|nee|non|falsch|onwaar|faux|falso)$/i.test(text) ? false : text;
  }
  if (type !== 'json') return text;
  try {
    return jsonValue.parse(JSON.parse(text));
  } catch {
    if (/^["[{]/.test(text)) throw misfit(`${quoted(text)} is not JSON.`);
    return text;
  }
}

function field(reading: Reading, item: Item, target: string, cells: string[]): Effect | null {
  const key = target.slice('field.'.length);
  const [defined, had] = [reading.vocabulary.field(target), fieldValue(item, target)];
  // A key with no definition keeps the sort of value that it has.
  const type = had === undefined || typeof had === 'string' ? 'longtext' : 'json';
  const definition = defined ?? { ...usualDefinition, label: key, type };
  const texts = definition.many ? cells.flatMap((cell) => splitList(cell)) : cells.filter(Boolean);
  const typed = texts.map((text) => typedValue(reading, definition, text));
  if (definition.type === 'date' && typed.includes(null)) return null;
  const given = typed.flatMap((value) => cleanValues({ ...definition, many: false }, value));
  const before = had === undefined ? [] : valuesIn(definition, had);
  const added = given.filter((value) => !before.some((each) => sameJson(each, value)));
  const after = definition.many && !reading.replace ? [...before, ...added] : given;
  if (sameJson(before, after) || (after.length === 0 && sameJson(had ?? null, definition.default))) return null;
  refuseReadOnly(defined, false);
  refuseMissingItem(reading.db, defined, after);
  if (defined && after.length > 0 && !appliesTo(defined, item.kind)) throw misfit(`It is not for ${item.kind}s.`);
  const value = definition.many ? after : after[0];
  const show = (shown: Json | undefined) => (shown === undefined ? '' : showField(defined, shown));
  return {
    from: show(had),
    to: show(value),
    edits: value === undefined ? { unset: [key] } : { set: { [key]: value } },
  };
}

/** Null if the item is so already. `audience` is the one that the item has once its row is imported. */
export function effectOf(
  reading: Reading,
  item: Item,
  target: string,
  cells: string[],
  audience: Audience,
): Effect | null {
  const [text = ''] = cells;
  switch (target) {
    case 'title': {
      const title = limited(text, limits.title)
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean)
        .join(' ');
      return ifOther(item.title, title, { title });
    }
    case 'description': {
      const description = limited(text, limits.description) || null;
      return ifOther(item.description, description, { description });
    }
    case 'date': {
      const typed = dateText(text, reading.order);
      if (typed === null) return null;
      const { date, offset } = requireDateOrAge(reading.db, typed);
      if (date === item.date && (offset ?? item.offset) === item.offset) return null;
      const show = (edtf: string | null, zone: string | null) =>
        edtf === null ? '' : formatDate(edtf) + (date === item.date && zone ? ` ${zone}` : '');
      const edits: Edits = { when: { date, offset, source: 'typed' } };
      return { from: show(item.date, item.offset), to: show(date, offset), edits };
    }
    case 'rating': {
      const rating = readRating(text);
      return ifOther(item.rating, rating, { rating }, (n) => (n === null ? '' : n < 0 ? 'Rejected' : '★'.repeat(n)));
    }
    case 'lat':
    case 'lon': {
      const degrees = readDegrees(text, target === 'lat' ? 90 : 180);
      // Spreadsheets save fewer digits than they were given.
      const near = degrees !== null && item[target] !== null && Math.abs(degrees - item[target]) < 1e-7;
      return near ? null : ifOther(item[target], degrees, { [target]: degrees });
    }
    case 'audience': {
      if (text !== '' && !readAudience(text)) {
        throw misfit(`${quoted(text)} is not an audience. Write private, guests or public.`);
      }
      const widens = audiences.indexOf(audience) > audiences.indexOf(item.audience);
      return audience === item.audience ? null : { from: item.audience, to: audience, widens, edits: { audience } };
    }
    case 'guests':
      return guests(reading, item, cells, audience);
    case 'albums':
      return albums(reading, item, cells);
    default: {
      const taxonomy = reading.vocabulary.taxonomy(target);
      return taxonomy ? terms(reading, item, taxonomy, cells) : field(reading, item, target, cells);
    }
  }
}
