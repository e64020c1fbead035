import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findRuns, gapsIn, naturally, titleOfRun } from './runs.ts';

const runsIn = (names) => findRuns(names.map((name) => ({ name }))).map((run) => run.map(({ name }) => name));
const notes = (names) => gapsIn(names).map(({ note }) => note);

test.each([
  [['tape1.dv', 'tape2.dv', 'tape10.DV'], 'tape'],
  [['Hi8 7_001.avi', 'Hi8 7_002.avi'], 'Hi8 7'],
  [['Wedding - part 1.mpg', 'Wedding - part 2.mpg'], 'Wedding'],
  [['Summer 1992.avi', 'Summer 1992 (2).avi', 'Summer 1992 (3).avi'], 'Summer 1992'],
  [['Oslo.avi', 'Oslo.01.avi'], 'Oslo'],
  [['dvgrab-2003.07.19_14-35-52.dv', 'dvgrab-2003.07.19_14-35-58.dv', 'dvgrab-2003.12.24_09-00-00.dv'], ''],
  [['Italy.03-07-19_14-35.00.avi', 'Italy.03-07-19_14-41.00.avi'], 'Italy'],
  [['MOV009.MOD', 'MOV00A.MOD', 'MOV00B.MOD'], ''],
  [['00000.MTS', '00001.MTS'], ''],
])('%j is one tape, in that order', (names, title) => {
  expect(runsIn([...names.toReversed(), 'other.dv'])).toEqual([names]);
  expect(titleOfRun(names)).toBe(title);
});

test.each([
  [['IMG_0041.MOV', 'IMG_0042.MOV']],
  [['VID_20190704_101500.mp4', 'VID_20190704_101700.mp4']],
  [['Christmas 1992.avi', 'Christmas 1993.avi']],
  [['a1.avi', 'a2.mpg']],
  [['beach.avi', 'party.avi']],
])('%j is not', (names) => expect(runsIn(names)).toEqual([]));

test('two tapes in one folder are two runs', () => {
  const [one, two] = [1, 2].map((tape) => [1, 2, 3].map((file) => `tape${tape}-00${file}.dv`));
  expect(runsIn([...two, ...one]).toSorted((a, b) => naturally(a[0], b[0]))).toEqual([one, two]);
});

test('a missing number is named, and a pause between dated files is none', () => {
  expect(notes(['a1.dv', 'a3.dv', 'a4.dv', 'a9.dv'])).toEqual([
    'Number 2 is missing between a1.dv and a3.dv.',
    '4 numbers are missing between a4.dv and a9.dv.',
  ]);
  expect(notes(['MOV009.MOD', 'MOV00A.MOD'])).toEqual([]);
  expect(notes(['c-2003.07.19_14-35-52.dv', 'c-2003.07.19_14-35-58.dv'])).toEqual([]);
  expect(notes(['2003-07-19.avi', '2003-07-23.avi'])).toEqual([]);
});

test('no file is in two runs, and each run is in order', () => {
  const name = fc.stringMatching(/^[ab]( ?\d{1,2}){0,2}\.(dv|avi)$/);
  fc.assert(
    fc.property(fc.uniqueArray(name, { maxLength: 12 }), (names) => {
      const runs = runsIn(names);
      expect(new Set(runs.flat()).size).toBe(runs.flat().length);
      for (const run of runs) expect(run).toEqual(run.toSorted(naturally));
    }),
    { seed: 8, numRuns: 300 },
  );
});
