import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limits } from './item.ts';
import { applyRules, builtInFields, defaultRules, machineTagRule, parseMachineTag } from './machine-tags.ts';
import { settings } from './settings.ts';
import { joinTermPath, splitTermPath } from './term-path.ts';

const apply = (keywords, rules = defaultRules) =>
  applyRules(
    keywords.map((keyword) => [keyword].flat()),
    rules,
  );
const nothing = { terms: {}, audience: null, fields: {} };
const toFields = builtInFields.map((key) => ({ pattern: `my:${key}`, to: 'field', key }));

test.each([
  ['Tape:Label="Wedding reel 2"', { namespace: 'tape', predicate: 'label', value: 'Wedding reel 2' }],
  [' a:b=c:d=e ', { namespace: 'a', predicate: 'b', value: 'c:d=e' }],
  ['a:b=', null],
  ['1a:b=c', null],
  ['a=b:c', null],
])('parses %s', (keyword, tag) => {
  expect(parseMachineTag(keyword)).toEqual(tag);
});

test('the default rules use up what they match, and all else is a tag', () => {
  const keywords = [
    'family:subset=AC/DC',
    'X:Audience=Public',
    'geo:lat=43.467',
    'geo:long=-11,885',
    'tape:no=7',
    'Tree',
    'tree',
    ['Places', 'Oslo'],
    'oslo',
  ];
  expect(apply(keywords)).toEqual({
    terms: { subset: [String.raw`AC\/DC`], tag: ['tape:no=7', 'Tree', 'Places/Oslo'] },
    audience: 'public',
    lat: 43.467,
    lon: -11.885,
    fields: {},
  });
});

test('where tags disagree the narrowest audience wins', () => {
  expect(apply(['a:audience=public', 'b:audience=private', 'c:audience=public'])).toEqual({
    ...nothing,
    audience: 'private',
  });
});

test('a value that does not fit its target becomes a tag', () => {
  const tag = ['a:audience=friends', 'geo:lat=91', 'geo:lon=0x10', 'my:rating=6', 'my:date=03-04-1992'];
  expect(apply(tag, [...defaultRules, ...toFields])).toEqual({ ...nothing, terms: { tag } });
});

test('tags fill the item’s own fields, and a second value is kept as a tag', () => {
  expect(
    apply(['my:title=One', 'my:title=One', 'my:title=Two', 'my:date=summer 92', 'my:rating=-1'], toFields),
  ).toEqual({
    ...nothing,
    terms: { tag: ['my:title=Two'] },
    title: 'One',
    date: '1992-22',
    rating: -1,
  });
});

test('the first rule that matches wins, and a field with no key takes the predicate', () => {
  const rules = [
    { pattern: 'tape:box', to: 'taxonomy', key: 'folder' },
    { pattern: 'tape:*', to: 'field' },
  ];
  expect(apply(['tape:box=Attic/3', 'tape:no=7', 'tape:code=007', 'tape:constructor=JVC'], rules)).toEqual({
    ...nothing,
    terms: { folder: ['Attic/3'] },
    fields: { no: 7, code: '007', constructor: 'JVC' },
  });
});

test('the setting takes the default rules, and no rule that cannot work', () => {
  const { schema, initial } = settings['import.rules'];
  expect(schema.parse(initial)).toEqual(defaultRules);
  for (const rule of [
    { pattern: 'subset', to: 'field' },
    { pattern: 'a:b', to: 'taxonomy' },
    { pattern: 'a:b', to: 'field', key: 'a b' },
  ]) {
    expect(machineTagRule.safeParse(rule).success).toBe(false);
  }
});

test('any keywords give terms and a title that can be stored', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string(),
    fc.constantFrom('🎂'.repeat(600), 'a/'.repeat(99), '\u0000'),
  );
  const level = fc
    .tuple(fc.constantFrom('', '', 'a:subset=', 'a:folder=', 'my:title=', 'geo:lat='), text)
    .map((parts) => parts.join(''));
  const keyword = fc.oneof(fc.tuple(level), fc.array(level, { maxLength: 80, size: 'max' }));
  const rules = [...defaultRules, ...toFields, { pattern: '*:folder', to: 'taxonomy', key: 'folder' }];
  fc.assert(
    fc.property(fc.array(keyword), (keywords) => {
      const { terms, title = '' } = applyRules(keywords, rules);
      for (const path of Object.values(terms).flat()) expect(joinTermPath(splitTermPath(path))).toBe(path);
      expect(title.length).toBeLessThanOrEqual(limits.title);
    }),
    { seed: 1, numRuns: 200 },
  );
});
