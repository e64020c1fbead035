// Any query gives the same items as a plain filter over the items' JSON.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';
import { dateSpan } from '#shared/dates/index';
import { quote } from '#shared/query/tokens';

const words = ['café', 'Boat', 'boathouse', '家族旅行', 'Oslo', 'reel'];
const paths = ['Weddings', 'Weddings/Anna', 'Trips', 'Trips/Oslo'];
const dates = ['1987', '1992-07', '1992-07-14', '198X', '1990/1995', '2001-22'];
const numbers = [-1.5, 0, 2, 9, 10, 11, 100];
const formats = ['VHS', 'VHS-C', 'Hi8'];
const one = (list) => fc.constantFrom(...list);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });

const anyItem = fc.record({
  title: fc.array(one(words), { minLength: 1, maxLength: 2 }).map((some) => some.join(' ')),
  date: maybe(one(dates)),
  rating: one([0, -1, 3, 5]),
  audience: one(['private', 'guests', 'public']),
  add: fc.subarray(paths, { maxLength: 2 }).map((some) => some.map((path) => ({ taxonomy: 'events', path }))),
  set: fc
    .record({
      tape_no: maybe(one(numbers)),
      format: maybe(one(formats)),
      copied: maybe(one(dates)),
      checked: maybe(fc.boolean()),
      notes: maybe(fc.subarray(words, { minLength: 1, maxLength: 2 })),
    })
    .map((values) => JSON.parse(JSON.stringify(values))),
});

const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const list = (value) => (value === undefined || value === null ? [] : [value].flat());
const operators = [':', '=', '<', '<=', '>', '>='];
const compare = (op, a, b) => ({ '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b })[op] ?? a === b;

function overlaps(op, date, asked) {
  const [a, b] = [dateSpan(date), dateSpan(asked)];
  const ways = {
    '<': a.earliest < b.earliest,
    '<=': a.earliest <= b.latest,
    '>': a.latest > b.latest,
    '>=': a.latest >= b.earliest,
  };
  return ways[op] ?? (ways['<='] && ways['>=']);
}

function hasWord(item, word) {
  const own = list(item.fields.notes).concat(item.title, item.terms.events);
  const text = fold(own.join(' '));
  return /[一-龥]/.test(word) ? text.includes(word) : text.split(/[ /]/).some((each) => each.startsWith(fold(word)));
}

const leaf = (parts, text, holds) =>
  fc.tuple(...parts).map((args) => ({ text: text(...args), holds: (item) => holds(item, ...args) }));
const anyLeaf = fc.oneof(
  leaf([one([...words, 'CAFE', 'boa', '旅行', 'wedd', 'anna'])], String, hasWord),
  leaf(
    [one(paths)],
    (path) => `events:${quote(path)}`,
    (item, path) => item.terms.events.some((held) => `${held}/`.startsWith(`${path}/`)),
  ),
  leaf(
    [],
    () => 'events:none',
    (item) => item.terms.events.length === 0,
  ),
  leaf(
    [one(['private', 'public'])],
    (audience) => `audience:${audience}`,
    (item, audience) => item.audience === audience,
  ),
  leaf(
    [one(operators), one([-1, 0, 3])],
    (op, n) => `rating${op}${n}`,
    (item, op, n) => compare(op, item.rating ?? 0, n),
  ),
  leaf(
    [one(operators), one(dates)],
    (op, date) => `date${op}${date}`,
    (item, op, date) => list(item.date).some((own) => overlaps(op, own, date)),
  ),
  leaf(
    [one(operators), one(numbers)],
    (op, n) => `field.tape_no${op}${n}`,
    (item, op, n) => list(item.fields.tape_no).some((own) => compare(op, own, n)),
  ),
  leaf(
    [],
    () => 'field.tape_no:2..10',
    ({ fields }) => fields.tape_no >= 2 && fields.tape_no <= 10,
  ),
  leaf(
    [],
    () => 'field.tape_no:any',
    ({ fields }) => 'tape_no' in fields,
  ),
  leaf(
    [one(formats)],
    (format) => `field.Format:${format.toLowerCase()}`,
    (item, format) => item.fields.format === format,
  ),
  leaf(
    [one(operators), one(dates)],
    (op, date) => `field.copied${op}${date}`,
    (item, op, date) => list(item.fields.copied).some((own) => overlaps(op, own, date)),
  ),
  leaf(
    [fc.boolean()],
    (yes) => `field.checked:${yes ? 'yes' : 'no'}`,
    (item, yes) => item.fields.checked === yes,
  ),
  leaf(
    [one(words)],
    (word) => `field.notes:${word}`,
    (item, word) => list(item.fields.notes).some((note) => fold(note).includes(fold(word))),
  ),
  leaf(
    [one(words)],
    (word) => `field.notes=${word}`,
    (item, word) => list(item.fields.notes).includes(word),
  ),
);

const { anyQuery } = fc.letrec((tie) => {
  const joined = (joiner, method) =>
    fc.array(tie('anyQuery'), { minLength: 2, maxLength: 3 }).map((parts) => ({
      text: `(${parts.map(({ text }) => text).join(joiner)})`,
      holds: (item) => parts[method](({ holds }) => holds(item)),
    }));
  const not = tie('anyQuery').map(({ text, holds }) => ({ text: `-(${text})`, holds: (item) => !holds(item) }));
  return {
    anyQuery: fc.oneof({ maxDepth: 3, depthSize: 'large' }, anyLeaf, not, joined(' ', 'every'), joined(' OR ', 'some')),
  };
});

test('any query finds what a plain filter finds, and the Filter panel counts the same', async () => {
  const library = await libraryOf(24);
  await library.call('taxonomies.add', { name: 'Events', tree: true });
  const definitions = {
    tape_no: { type: 'number' },
    format: { type: 'choice', choices: formats, default: 'VHS' },
    copied: { type: 'date' },
    checked: { type: 'boolean' },
    notes: { many: true },
  };
  for (const [key, definition] of Object.entries(definitions)) await library.call('fields.add', { key, definition });
  for (const [at, edits] of fc.sample(anyItem, { seed: 5, numRuns: 24 }).entries()) await library.edit(at + 1, edits);
  const items = await library.call('items.list');
  const ids = async (query) => library.find({ query });
  const sizes = new Set();

  await fc.assert(
    fc.asyncProperty(anyQuery, async ({ text, holds }) => {
      const expected = items.filter(holds).map(({ id }) => id);
      expect(await ids(text), text).toEqual(expected);
      expect(
        (await library.call('items.list', { query: text })).map(({ id }) => id),
        text,
      ).toEqual(expected);
      sizes.add(expected.length);
    }),
    { seed: 5, numRuns: 600 },
  );
  expect(sizes.size).toBeGreaterThan(18);

  const facets = await library.call('search.facets', { query: 'boat' });
  expect(facets.map(({ key }) => key)).toEqual(
    expect.arrayContaining(['date', 'events', 'field.tape_no', 'field.copied']),
  );
  for (const { filter, count } of facets.flatMap(({ options }) => options)) {
    expect((await ids(`boat ${filter}`)).length, filter).toBe(count);
  }
});
