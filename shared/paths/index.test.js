import { expect, test } from 'vitest';
import { pathKey, slug, typedName } from './index.ts';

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

test.each([
  ['Grandma’s tree', 'Grandma’s tree'],
  ['Cafe\u0301: "Süd"?', "Café - 'Süd'"],
  ['../../etc', '-..-etc'],
  ['.homereel', 'homereel'],
  ['The end... ', 'The end'],
  ['con.txt', 'con-1.txt'],
  ['COM¹', 'COM¹-1'],
  ['evil\u202egpj', 'evilgpj'],
  ['???', 'Photo 7'],
  [`x${'🎂'.repeat(40)}`, `x${'🎂'.repeat(29)}`],
])('%s as typed gives %s', (text, name) => {
  expect(typedName(text, 'Photo 7')).toBe(name);
});

test('paths that some disk takes for one have one key', () => {
  expect(pathKey('Originals/CAFE\u0301.JPG')).toBe(pathKey('originals/café.jpg'));
  expect(pathKey('cafe.jpg')).not.toBe(pathKey('café.jpg'));
});
