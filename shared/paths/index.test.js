import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filedPath, pathKey, slug } from './index.ts';

test.each([
  ["Grandma's tree", 'grandmas-tree'],
  ['Grandma’s tree', 'grandmas-tree'],
  ['Cafe\u0301 Süd', 'cafe-sud'],
  ['IMG_0042', 'img-0042'],
  ['Свадьба', 'svadba'],
  ['北京', 'beijing'],
  ['🎂', 'birthday'],
  ['../../etc', 'etc'],
  ['CON', 'con-1'],
  ['Lpt¹', 'lpt1-1'],
  ['???', 'photo-7'],
  ['seaside '.repeat(20), 'seaside-'.repeat(7).slice(0, -1)],
  ['x'.repeat(99), 'x'.repeat(60)],
])('%s gives %s', (text, name) => {
  expect(slug(text, 'Photo 7')).toBe(name);
});

test('files an item by its folder, or else by its year', () => {
  const item = { folders: [], year: '1992', title: "Grandma's tree", fallback: 'photo' };
  expect(filedPath({ ...item, folders: ['Family', 'Christmas 1992'] })).toBe(
    'Originals/family/christmas-1992/grandmas-tree',
  );
  expect(filedPath(item)).toBe('Originals/unfiled/1992/grandmas-tree');
  expect(filedPath({ ...item, year: null, title: '' })).toBe('Originals/unfiled/undated/photo');
  expect(filedPath({ ...item, folders: ['..', 'AC/DC'] })).toBe('Originals/folder/ac-dc/grandmas-tree');
});

test('paths that some disk takes for one have one key', () => {
  expect(pathKey('Originals/CAFE\u0301.JPG')).toBe(pathKey('originals/café.jpg'));
  expect(pathKey('cafe.jpg')).not.toBe(pathKey('café.jpg'));
});

const name = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 80, size: 'max' }),
  fc.string({ maxLength: 80, size: 'max' }),
  fc.constantFrom('nul', 'COM1', `aux ${'x'.repeat(70)}`, '.', ''),
);
const filing = fc.record({
  folders: fc.array(name, { maxLength: 64 }),
  year: fc.constant(null),
  title: name,
  fallback: name,
});

test('any filing gives a short path that every disk accepts', () => {
  fc.assert(
    fc.property(filing, (item) => {
      const path = filedPath(item);
      expect(path.length).toBeLessThanOrEqual(180);
      expect(path).toMatch(/^Originals(\/(?=[^/]{1,60}(\/|$))[a-z0-9]+(-[a-z0-9]+)*){2,}$/);
      expect(path).not.toMatch(/\/(con|prn|aux|nul|com\d|lpt\d)(\/|$)/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a subfolder lies within its parent, whatever the titles', () => {
  fc.assert(
    fc.property(filing, name, (item, child) => {
      fc.pre(item.folders.length > 0);
      const parent = filedPath(item).replace(/[^/]+$/, '');
      expect(filedPath({ ...item, folders: [...item.folders, child], title: 'a' }).slice(0, parent.length)).toBe(
        parent,
      );
    }),
    { seed: 2, numRuns: 500 },
  );
});
