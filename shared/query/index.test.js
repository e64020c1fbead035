import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limits } from '../item.ts';
import { filterText, parseQuery } from './index.ts';

/** A tree in one line, with quoted text in angle brackets. */
function sketch(query) {
  const mark = (text) => (query.quoted ? `<${text}>` : text);
  if (query.parts) return `${query.type}(${query.parts.map(sketch).join(', ')})`;
  if (query.part) return `not(${sketch(query.part)})`;
  if (query.type === 'filter') return `[${query.key} ${query.op} ${mark(query.value)}]`;
  return query.type === 'all' ? 'all' : mark(query.text);
}

test.each([
  [' \t', 'all'],
  ['beach\u00a0dog', 'and(beach, dog)'],
  ['a b OR c AND d', 'or(and(a, b), and(c, d))'],
  ['a or b ORANGE', 'and(a, or, b, ORANGE)'],
  ['-(a OR b) -"c d" -tag:x', 'and(not(or(a, b)), not(<c d>), not([tag : x]))'],
  ['(a)OR(b)', 'or(a, b)'],
  ['Anna - wedding mother-in-law', 'and(Anna, wedding, mother-in-law)'],
  ['“first steps” „erste Schritte“ "OR"', 'and(<first steps>, <erste Schritte>, <OR>)'],
  ['"first steps”', '<first steps>'],
  ['Grandma’s 5"x7" 18:30', 'and(Grandma’s, 5"x7", 18:30)'],
  ['folder:"Family/Christmas 1992"', '[folder : <Family/Christmas 1992>]'],
  ['folder:"The “big” day"', '[folder : <The “big” day>]'],
  [
    String.raw`folder:"AC\/DC" folder:AC\/DC tag:"a\\b"`,
    String.raw`and([folder : <AC\/DC>], [folder : AC\/DC], [tag : <a\\b>])`,
  ],
  ['(folder:Trip(2))', '[folder : Trip(2)]'],
  ['folder:none date:1990..1995', 'and([folder : none], [date : 1990..1995])'],
  ['rating>=4 rating <= 4 rating:>4 rating=-1', 'and([rating >= 4], [rating <= 4], [rating > 4], [rating = -1])'],
  ['field.tape_no<10 file.Make:Canon', 'and([field.tape_no < 10], [file.Make : Canon])'],
  ['tag:family:person=*', '[tag : family:person=*]'],
  ['tag:*:label="reel 2"', '[tag : *:label=reel 2]'],
])('reads %s', (text, tree) => {
  expect(sketch(parseQuery(text))).toBe(tree);
});

test('a filter knows where it stands', () => {
  expect(parseQuery('dog -Kind:video').parts[1].part).toEqual({
    type: 'filter',
    key: 'Kind',
    op: ':',
    value: 'video',
    quoted: false,
    at: 5,
  });
});

test.each([
  ['a "b', 'character 3: this quote is never closed'],
  ['a (b', 'character 3: this bracket is never closed'],
  ['a) b', 'character 2: this bracket was never opened'],
  [')', 'character 1: this bracket was never opened'],
  ['a ()', 'character 3: “(” needs something after it'],
  ['a OR', 'character 3: “OR” needs something after it'],
  ['OR a', 'character 1: OR needs something before it'],
  ['a folder: b', 'character 3: “folder:” needs a value'],
  ['rating>=', 'character 1: “rating>=” needs a value'],
  [' - ', 'character 2: “-” needs something after it'],
  ['('.repeat(5_000), 'nested more than 64 deep'],
  [`${'-'.repeat(5_000)}a`, 'nested more than 64 deep'],
  ['a'.repeat(limits.query + 1), '10,000 characters at most'],
])('refuses %#', (text, why) => {
  expect(() => parseQuery(text)).toThrow(
    expect.objectContaining({ code: 'bad-query', message: expect.stringContaining(why) }),
  );
});

test('a query at the limits is read', () => {
  expect(sketch(parseQuery(`${'('.repeat(limits.queryDepth)}a${')'.repeat(limits.queryDepth)}`))).toBe('a');
  expect(parseQuery('a '.repeat(limits.query / 2)).parts).toHaveLength(limits.query / 2);
});

const awkward = fc.string({ unit: fc.constantFrom(...'\\\\""“”/()-:=< a\n'.split(''), 'OR', 'none') });

test('filterText parses back to exactly its value, among other filters too', () => {
  fc.assert(
    fc.property(awkward, fc.oneof(awkward, fc.string({ unit: 'binary' })), (first, second) => {
      expect(parseQuery(`(${filterText('folder', first)}) ${filterText('tag', second)}`).parts).toMatchObject([
        { key: 'folder', op: ':', value: first, quoted: true },
        { key: 'tag', op: ':', value: second, quoted: true },
      ]);
    }),
    { seed: 1, numRuns: 3_000 },
  );
});

test('any text is a query or a refusal, and only a blank one means everything', () => {
  const outcome = (text) => {
    try {
      return parseQuery(text).type;
    } catch (error) {
      return error.code;
    }
  };
  fc.assert(
    fc.property(awkward, (text) => {
      expect(outcome(text)).toMatch(text.trim() ? /^(and|or|not|words|filter|bad-query)$/ : /^all$/);
    }),
    { seed: 2, numRuns: 3_000 },
  );
});
