import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '#shared/refusal';
import { guard, joinList, readTapeTime, splitList, unguard } from './cells.ts';
import { dateQuestion, dateText, decimalMark, numberText } from './spelling.ts';
import { parseTable } from './table.ts';

const seeded = { seed: 7, numRuns: 500 };
const awkward = fc.string({ unit: fc.constantFrom(...`'"=+-@;,\t\n (|01e./a`.split('')), maxLength: 12 });
const knows = (heading) => ['file', 'title', 'tape'].includes(heading.toLowerCase());
const read = (text, options) => parseTable(Buffer.from(text), { knows, ...options });
const cellsIn = (text, options) => read(text, options).rows.map(({ cells }) => cells);

test('a guarded cell never starts a formula, however it is cut up, and comes back as it was', () => {
  fc.assert(
    fc.property(awkward, (text) => {
      const cell = guard(text);
      expect(cell).not.toMatch(/^(\s*[=+\-@]|\t)|[;\t\n] *[=@]/);
      expect(unguard(cell)).toBe(text);
    }),
    { ...seeded, numRuns: 3_000 },
  );
  const cells = ['=1+1', '0042', '3-4', "'tis", 'Gran', '1992', 'a\n- b', 'a;-cmd|x'];
  expect(cells.map(guard)).toEqual(["'=1+1", "'0042", "'3-4", "'tis", 'Gran', '1992', 'a\n- b', "a;'-cmd|x"]);
  const rewritten = ['July 1992', '1992-07', 'true', '3:05 pm', '12%', '1.50', '123456789012'];
  expect(rewritten.map(guard)).toEqual(rewritten.map((cell) => `'${cell}`));
  expect(['Tape 7', 'July', 'Oslo 1992'].map(guard)).toEqual(['Tape 7', 'July', 'Oslo 1992']);
});

test('a list comes back as it was', () => {
  const names = fc.array(awkward.map((text) => text.trim()).filter(Boolean), { maxLength: 4 });
  fc.assert(
    fc.property(names, (list) => void expect(splitList(joinList(list), true)).toEqual(list)),
    seeded,
  );
});

test('any cells come back under any separator', () => {
  const rows = fc.array(fc.tuple(fc.constant('a.jpg'), awkward), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ';', '\t'), (cells, delimiter) => {
      const text = stringify([['file', 'title'], ...cells.map((row) => row.map(guard))], { delimiter });
      expect(cellsIn(text)).toEqual(cells.map((row) => row.map((cell) => cell.trim())));
    }),
    seeded,
  );
});

test('rubbish is read or refused, and never crashes', () => {
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 60 }),
    fc.array(awkward).map((parts) => parts.join('')),
  );
  fc.assert(
    fc.property(bytes, (input) => {
      let outcome;
      try {
        outcome = read(input).rows;
      } catch (error) {
        outcome = error;
      }
      expect(Array.isArray(outcome) || outcome instanceof Refusal).toBe(true);
    }),
    seeded,
  );
});

test('titles, empty rows, hints and repeated headings are passed over, and rows keep their numbers', () => {
  const table = read(
    'Tape;;\r\nKept by Dad, 1992;;\r\n;;\r\nTAPE;Title;Box\r\na;x, y;1\r\n\r\nTAPE;Title;Box\r\nb;"z" said;2\r\n',
  );
  expect(table).toEqual({
    separator: ';',
    headerRow: 4,
    headings: ['TAPE', 'Title', 'Box'],
    rows: [
      { number: 5, cells: ['a', 'x, y', '1'] },
      { number: 8, cells: ['b', '"z" said', '2'] },
    ],
  });
  expect(cellsIn('sep=|\nfile|title\na|b')).toEqual([['a', 'b']]);
  expect(cellsIn('file, title\ra, "b, c"')).toEqual([['a', 'b, c']]);
  expect(cellsIn('file,title\0\na,b')).toEqual([['a', 'b']]);
  expect(cellsIn('a,b\nc,d', { headerRow: 0 })).toHaveLength(2);
  expect(() => read('file,title\na,b\nc,"open\nd,e\n')).toThrow('Row 3 opens a quotation mark');
  expect(() => read('PK\x03\x04rest')).toThrow('Save As');
  expect(() => read('\n,,\n')).toThrow('empty');
  expect(() => read('a,'.repeat(20_000))).toThrow('more than 16,384 columns');
});

test('times are read as counters, editors and spreadsheets write them', () => {
  const times = {
    '75,5': 75.5,
    '7,5E+01': 75,
    '１：１５': 75,
    '1:15': 75,
    '00:01:15:10': 75.4,
    '12:01:15 AM': 75,
    '0.01.15': 75,
    '1\'15"': 75,
  };
  for (const [text, seconds] of Object.entries(times)) expect(readTapeTime(text, 25), text).toBe(seconds);
  for (const text of ['soon', '1:75', '0:00:01:25', '-3']) expect(readTapeTime(text, 25), text).toBeNull();
});

const seen = (...texts) => texts.map((text, at) => ({ row: at + 2, text }));

test('day and month are settled only by the user, or by dates that all agree', () => {
  expect(dateQuestion(seen('1992-03-04', '3 April 1992', '4/4/92'))).toBeNull();
  expect(dateQuestion(seen('03/04/1992', '1992-12-25 10:00'))).toMatchObject({ row: 2, order: null });
  expect(dateQuestion(seen('3.4.92', '25.12.92'))).toMatchObject({ order: 'day-first', shownBy: { row: 3 } });
  expect(dateQuestion(seen('3/4/92', '12/25/92 6:30 PM')).order).toBe('month-first');
  expect(dateQuestion(seen('3/4/92', '12/25/92', '25/12/92')).order).toBeNull();
  expect(dateQuestion(seen('3/4/92', '12/25/92'), 'day-first').order).toBe('day-first');
  expect(['day-first', 'month-first', null].map((order) => dateText('3/4/92 10:00', order))).toEqual([
    '1992-04-03T10:00:00',
    '1992-03-04T10:00:00',
    null,
  ]);
  expect(['33799', '33799,75', '1992'].map((text) => dateText(text, null))).toEqual([
    '1992-07-14',
    '1992-07-14T18:00:00',
    '1992',
  ]);
});

test('a number with three digits after its mark goes by the sheet’s other numbers', () => {
  expect(numberText('1.234', decimalMark(seen('2,5', '1.234')), ';')).toBe('1234');
  expect(numberText('1,234', decimalMark(seen('2,5')), ';')).toBe('1.234');
  expect(numberText('1,234', decimalMark(seen('2.5')), ',')).toBe('1234');
  expect(() => numberText('1.234', null, ';')).toThrow('two ways');
  expect(() => numberText('1,234', null, ',')).toThrow('two ways');
});
