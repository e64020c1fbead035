import { diffWordsWithSpace } from 'diff';
import type { Difference } from '#shared/commands/history';
import { formatDate } from '#shared/dates/index';
import { showValue } from '#shared/fields/show';
import type { Json } from '#shared/item';
import { sameJson } from '#shared/json';
import { type PhotoEdits, describeEdits } from '#shared/photo';
import { type StackRole, roleWords } from '#shared/stacks';
import { showTermPath } from '#shared/term-path';
import { capitalised, count, formatDuration } from '#shared/words';
import type { Names, State } from './state.ts';

type Words = Difference['words'];

/** How one key's value is told. */
interface Telling {
  label: string;
  /** With names for ids. */
  json?: (value: Json) => Json;
  /** From what `json` gives: one text, or one for each member of a list. */
  texts?: (value: Json) => string[];
  long?: boolean;
}

export const listOf = (value: Json | undefined) => (Array.isArray(value) ? value : value == null ? [] : [value]);
const asText = (value: Json | undefined) => (typeof value === 'string' ? value : JSON.stringify(value));
const each = (name: (id: number) => string) => (ids: Json) => listOf(ids).map((id) => name(Number(id)));
const audienceWords: Record<string, string> = { private: 'Private', guests: 'Guests', public: 'Public' };

const stackWords = ([, top, role]: Json[]) =>
  `${top ? 'On top of a stack' : 'In a stack'}${role ? `: ${roleWords[role as StackRole]}` : ''}`;

function tellingOf(key: string, names: Names): Telling {
  const name = key.slice(key.indexOf('.') + 1);
  if (key.startsWith('terms.')) {
    return {
      label: names.taxonomies.find((taxonomy) => taxonomy.key === name)?.name ?? name,
      json: each((id) => names.path(id)),
      texts: (paths) => listOf(paths).map((path) => showTermPath(asText(path))),
    };
  }
  if (key.startsWith('field.')) {
    const field = names.fields.get(name);
    const shown = (value: Json) =>
      field?.type === 'item' ? names.name('item', Number(value)) : showValue(field, value);
    return {
      label: field?.label ?? name,
      texts: (values) => listOf(values).map(shown),
      long: field?.type === 'longtext',
    };
  }
  const tellings: Record<string, Telling> = {
    description: { label: 'Description', long: true },
    story: { label: 'Story', long: true },
    date: { label: 'Date', json: (date) => listOf(date)[0] ?? null, texts: (date) => [formatDate(asText(date))] },
    rating: { label: 'Rating', texts: (stars) => [stars === -1 ? 'Rejected' : count(Number(stars), 'star')] },
    position: { label: 'Position', texts: (degrees) => [listOf(degrees).map(asText).join(', ')] },
    clip: { label: 'On the tape', texts: (ends) => [listOf(ends).map(Number).map(formatDuration).join('–')] },
    corners: { label: 'On the scan', json: (text) => JSON.parse(asText(text)) as Json, texts: () => ['Its corners'] },
    edits: {
      label: 'Picture',
      texts: (rows) => (rows as { edits: PhotoEdits }[]).map(({ edits }) => describeEdits(edits).join(', ')),
    },
    stack: { label: 'Stack', texts: (place) => [stackWords(listOf(place))] },
    trashed: { label: 'Trash', texts: () => ['In the trash'] },
    albums: { label: 'Albums', json: each((id) => names.name('album', id)) },
    items: { label: 'Items', texts: each((id) => names.name('item', id)) },
    cover: { label: 'Cover', texts: each((id) => names.name('item', id)) },
    order: { label: 'Order', texts: (order) => [order === 'by-hand' ? 'By hand' : 'By date'] },
    query: { label: 'Search' },
    parent: { label: 'Inside', json: (id) => names.path(Number(id)), texts: (path) => [showTermPath(asText(path))] },
    audience: {
      label: 'Who can see',
      json: (value) => listOf(value).map((part) => (typeof part === 'number' ? names.name('guest', part) : part)),
      texts: (value) => listOf(value).map((part, at) => (at === 0 && audienceWords[asText(part)]) || asText(part)),
    },
  };
  return tellings[key] ?? { label: capitalised(key) };
}

export const labelOf = (key: string, names: Names) => tellingOf(key, names).label;

/** Past this many edits two texts have little in common, and comparing on would take long. */
const mostEdits = 2_000;
const mostMembers = 20;

function wordByWord(from: string, to: string): Words | undefined {
  return diffWordsWithSpace(from, to, { maxEditLength: mostEdits })?.map(({ value, added, removed }) => ({
    text: value,
    is: added ? 'added' : removed ? 'removed' : 'same',
  }));
}

function memberByMember(from: string[], to: string[]): Words {
  const only = (these: string[], others: string[], is: 'removed' | 'added') => {
    const elsewhere = new Set(others);
    const texts = these.filter((text) => text !== '' && !elsewhere.has(text));
    const more = texts.length > mostMembers ? [`and ${count(texts.length - mostMembers, 'other')}`] : [];
    return [...texts.slice(0, mostMembers), ...more].map((text) => ({ text, is }));
  };
  const words = [...only(from, to, 'removed'), ...only(to, from, 'added')];
  return words.length > 0 ? words : [{ text: to.length > 1 ? 'In another order' : (to[0] ?? ''), is: 'same' }];
}

export const differingKeys = (before: State, after: State) =>
  [...new Set([...after.keys(), ...before.keys()])].filter(
    (key) => !sameJson(before.get(key) ?? null, after.get(key) ?? null),
  );

export function differences(before: State, after: State, names: Names): Difference[] {
  return differingKeys(before, after).map((key) => {
    const {
      label,
      json = (value) => value,
      texts = (value) => listOf(value).map(asText),
      long,
    } = tellingOf(key, names);
    const [from = null, to = null] = [before.get(key), after.get(key)].map((value) =>
      value == null ? null : json(value),
    );
    const [old = [], now = []] = [from, to].map((value) => (value === null ? [] : texts(value)));
    const words = (long && wordByWord(old.join('\n'), now.join('\n'))) || memberByMember(old, now);
    return { key, label, from, to, words };
  });
}
