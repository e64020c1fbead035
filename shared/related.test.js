import fc from 'fast-check';
import { expect, test } from 'vitest';
import { familyName, relate } from './related.ts';

const file = (name, more) => {
  const is = /\.(cr2|dng)$/i.test(name) ? 'raw' : /\.(mov|mp4|mp)$/i.test(name) ? 'video' : 'photo';
  return { name, is, duration: is === 'video' ? 3 : null, taken: null, ...more };
};
const stacksOf = (files) =>
  [...Map.groupBy(files, ({ name }) => familyName(name)).values()]
    .flatMap(relate)
    .map((stack) => stack.map(({ file: { name }, role }) => `${role} ${name}`).join(', '));

test.each([
  ['IMG_1.CR2 img_1.jpg', 'original img_1.jpg, raw IMG_1.CR2'],
  ['IMG_1.MOV IMG_1.HEIC', 'original IMG_1.HEIC, motion IMG_1.MOV'],
  ['PXL_1.MP PXL_1.MP.jpg', 'original PXL_1.MP.jpg, motion PXL_1.MP'],
  ['P.RAW-02.ORIGINAL.dng P.RAW-01.COVER.jpg', 'original P.RAW-01.COVER.jpg, raw P.RAW-02.ORIGINAL.dng'],
  ['a.jpg a-edited.jpg', 'edited a-edited.jpg, original a.jpg'],
  ['a(1).jpg a-modifie\u0301(1).jpg a.jpg', 'edited a-modifie\u0301(1).jpg, original a(1).jpg'],
  ['a.dng a-Edit-2.tif', 'edited a-Edit-2.tif, raw a.dng'],
  ['a.mp4 a-edited.mp4', 'edited a-edited.mp4, original a.mp4'],
  [
    'IMG_1234.JPG IMG_1234.MOV IMG_E1234.JPG IMG_E1234.MOV',
    'edited IMG_E1234.JPG, original IMG_1234.JPG, motion IMG_1234.MOV, motion IMG_E1234.MOV',
  ],
  ['x_b.jpg x.jpg x_a.jpg', 'corrected x_a.jpg, front x.jpg, back x_b.jpg'],
  ['x.jpg x_B.JPG', 'front x.jpg, back x_B.JPG'],
  ['x.jpg x_b.jpg x_b-edited.jpg', 'front x.jpg, back x_b.jpg, back x_b-edited.jpg'],
  ['x.jpg x_a.jpg x_b.jpg x_c.jpg', ''],
  ['x_a.jpg x_b.jpg', ''],
  ['x.mov x_b.mov', ''],
  ['a.jpg a.png', ''],
  ['credit.jpg cr.jpg', ''],
])('%s', (names, stack) => {
  expect(stacksOf(names.split(' ').map((name) => file(name))).join()).toBe(stack);
});

test('a number that a camera used again, or a long video, makes no stack', () => {
  expect(stacksOf([file('a.jpg'), file('a.mov', { duration: 40 })])).toEqual([]);
  expect(stacksOf([file('a.jpg', { taken: 0 }), file('a.cr2', { taken: 400_000 })])).toEqual([]);
  expect(stacksOf([file('a.jpg', { taken: 0 }), file('a.mov', { taken: 36_000 })])).toHaveLength(1);
});

test('whatever the names, a file is in one stack at most, with its own family, and no back is on top', () => {
  const parts = fc.array(
    fc.constantFrom('x', 'IMG_E0001', 'IMG_0001', '_a', '_b', '_c', '-edited', '(1)', '.MP', 'É'),
    {
      minLength: 1,
      maxLength: 4,
    },
  );
  const name = fc.tuple(parts, fc.constantFrom('.jpg', '.tif', '.cr2', '.mov')).map((each) => each.flat().join(''));
  fc.assert(
    fc.property(fc.uniqueArray(name, { maxLength: 40, size: 'max' }), (names) => {
      const stacks = relate(names.map((each) => file(each)));
      const members = stacks.flat().map((member) => member.file.name);
      expect(new Set(members).size).toBe(members.length);
      for (const stack of stacks) {
        expect(new Set(stack.map((member) => familyName(member.file.name))).size).toBe(1);
        expect(stack[0].role).not.toBe('back');
      }
    }),
    { seed: 7, numRuns: 300 },
  );
});
