import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillTemplate, parseTemplate } from './template.ts';

const fill = (template, values, naming = 'slug') =>
  fillTemplate(parseTemplate(template), ({ name, key }) => [values[key || name] ?? []].flat(), naming).replace(
    /^Originals\//,
    '',
  );

const tree = { folder: ['Family', 'Christmas 1992'], year: '1992', title: "Grandma's tree", name: 'IMG_0042' };

test.each([
  ['{folder}/{title}', 'family/christmas-1992/grandmas-tree', "Family/Christmas 1992/Grandma's tree"],
  ['{year}/{month}/{day}/{name}', '1992/img-0042', '1992/IMG_0042'],
  ['Tape {field:no}/{name}', 'img-0042', 'IMG_0042'],
  ['{year}-{month}-{day} {title}', '1992-grandmas-tree', "1992 Grandma's tree"],
  ['{month}_{name} ({album})', 'img-0042', 'IMG_0042'],
  [
    'By folder {folder}/{album}',
    'by-folder-family/christmas-1992/img-0042',
    'By folder Family/Christmas 1992/IMG_0042',
  ],
  ['{folder}', 'family-christmas-1992', 'Family Christmas 1992'],
  [' .\\{ Year } \\\\ {NAME} ', '1992/img-0042', '1992/IMG_0042'],
  ['a.jpg/{name}', 'a-jpg/img-0042', 'a-jpg/IMG_0042'],
])('%s gives %s', (template, slugs, typed) => {
  expect([fill(template, tree), fill(template, tree, 'typed')]).toEqual([slugs, typed]);
});

test.each([
  ['', 'empty'],
  ['{titel}', '{titel} means nothing'],
  ['{term:}/{title}', 'means nothing'],
  ['{year/{title}', 'no partner'],
  ['../{title}', 'upwards'],
  ['/etc/{title}', 'inside Originals'],
  ['C:\\Photos\\{title}', 'inside Originals'],
  ['{year}/{month}/', 'names the file'],
  ['{title}.jpg', 'extension'],
  ['{title}.{ext}', 'extension'],
  ['{title}'.repeat(100), '500 characters'],
])('%j is refused', (template, why) => {
  expect(() => parseTemplate(template)).toThrow(why);
});

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 80, size: 'max' }),
  fc.string({ maxLength: 80, size: 'max' }),
  fc.constantFrom('nul', 'COM1', `aux ${'x'.repeat(70)}`, `con.${'x'.repeat(70)}`, 'prn .a', '.', '..', 'a. ', ''),
);
const values = fc.record({ folder: fc.array(text, { maxLength: 64 }), album: text, title: text, name: text });
const templates = fc.constantFrom('{folder}/{title}', '{album}.{folder}/x {album}/{title} {name}', '{title}{folder}');
const naming = fc.constantFrom('slug', 'typed');

test('any values give a short path inside Originals that every disk accepts', () => {
  fc.assert(
    fc.property(templates, values, naming, (template, given, names) => {
      const path = fill(template, given, names);
      expect(path.length).toBeLessThanOrEqual(170);
      expect(path).toBe(path.normalize('NFC'));
      for (const level of path.split('/')) {
        expect(level).toMatch(
          names === 'slug' ? /^[a-z0-9]+(-[a-z0-9]+)*$/ : /^(?![. ])[^<>:"\\|?*\p{Cc}\p{Cs}]+(?<![. ])$/u,
        );
        expect(level).not.toMatch(/^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i);
        expect(level.length).toBeLessThanOrEqual(60);
      }
    }),
    { seed: 1, numRuns: 1_000 },
  );
});

test('a subfolder lies within its parent, whatever the titles', () => {
  fc.assert(
    fc.property(values, text, naming, (given, child, names) => {
      const parent = fill('{folder}/{title}', given, names).replace(/[^/]+$/, '');
      const below = fill('{folder}/{title}', { ...given, folder: [...given.folder, child], title: 'a' }, names);
      expect(below.slice(0, parent.length)).toBe(parent);
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('any text is a template or is refused in plain words', () => {
  const piece = fc.constantFrom('{', '}', '/', '\\', '..', ':', 'title', '{name}', 'field:', ' ', '\0');
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      let outcome;
      try {
        outcome = `/${fill(pieces.join(''), tree, 'typed')}/`;
      } catch (error) {
        outcome = error.code;
      }
      expect(outcome).toMatch(/^(usage|(\/[^./][^/]*)+\/)$/);
    }),
    { seed: 3, numRuns: 1_000 },
  );
});
