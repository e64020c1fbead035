import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ageAt, readDate, readDateOrAge } from './index.ts';

test.each([
  ['1985-03-14', '1990-03-13T23:59:59', '4'],
  ['1985-03-14', '1990-03-14', '5'],
  ['1985-03-14', '1990-22', '5'],
  ['1985-03-14', '1990', '4–5'],
  ['1985-03-14', '199X', '4–14'],
  ['1985-03-14', '198X', '0–4'],
  ['1985-03-14', '1990-07~', 'about 5'],
  ['1985-03-14', '1992/..', '6 or older'],
  ['1985-03-14', '../1992', '0–7'],
  ['1985-03-14', '1985-03-20', 'newborn'],
  ['1985-03-14', '1985-10-20', '7 months'],
  ['1985-03-14', '1985-12', '8–9 months'],
  ['1985-03-14', '1985-03-13', 'not yet born'],
  ['1985-03-14T18:00:00', '1985-03-14T09:00:00', 'newborn'],
  ['1984-02-29', '1990-02-28', '5'],
  ['1984-02-29', '1990-03-01', '6'],
  ['1921', '1990-07-14', '68–69'],
  ['1921~', '1920', null],
  ['../1921', '1990', '68 or older'],
  ['1921/..', '1990/..', null],
])('born %s, at %s: %s', (born, date, age) => expect(ageAt(born, date)).toBe(age));

const people = [
  { path: 'Berg/Anna Berg', born: '1985-03-14' },
  { path: 'Zoë', born: '1984-02-29' },
  { path: 'Grandpa', born: '1921' },
  { path: 'June', born: '1960-06-01' },
  { path: 'Berg/Tom', born: '1950~' },
  { path: 'Lund/Tom', born: null },
];
function read(typed) {
  const reading = readDateOrAge(typed, people);
  return reading.date ?? reading.message;
}

test.each([
  ['Anna aged 5', '1990-03/1991-03'],
  ['  anna berg, 5 ', '1990-03/1991-03'],
  ['Anna\u00a0(5)', '1990-03/1991-03'],
  ['when Anna was five years old', '1990-03/1991-03'],
  ['Anna at the age of 5', '1990-03/1991-03'],
  ['Anna aged 5–7', '1990-03/1993-03'],
  ['Anna 2½', '1987-09/1988-03'],
  ['Anna at about 5', '1990-03~/1991-03~'],
  ['Anna at 18 months', '1986-09/1986-10'],
  ['Anna at 6 weeks', '1985-04/1985-05'],
  ['Anna as a baby', '1985-03/1986-03'],
  ['Anna’s 5th birthday', '1990-03-14'],
  ["ZOE's first birthday", '1985-03-01'],
  ['Grandpa aged 20', '1941/1942'],
  ["Grandpa's 70th birthday", '1991'],
  ['Berg / Tom at 30', '1980~/1981~'],
  ['June aged 14', '1974-06/1975-06'],
  ['June 92', '1992-06'],
  ['about 75', '1975~'],
  ['June 14', readDate('June 14').date ?? readDate('June 14').message],
  ['Tom aged 5', '“Tom aged 5” cannot be dated. Say which is meant: Berg / Tom, or Lund / Tom.'],
  ['Lund/Tom aged 5', '“Lund/Tom aged 5” cannot be dated. Lund / Tom has no birth date yet.'],
  ['Ben aged 5', '“Ben aged 5” cannot be dated. Nobody of that name is among the People.'],
  ['Anna aged 7-5', '“Anna aged 7-5” cannot be dated. The ages run backwards.'],
  ['Anna aged 555', '“Anna aged 555” cannot be dated. Nobody is that old.'],
])('%s is %s', (typed, wanted) => expect(read(typed)).toBe(wanted));

test('an age that is typed is the age that is shown, and its date names no day', () => {
  const birth = fc.date({ min: new Date('1900-01-01'), max: new Date('2020-01-01'), noInvalidDate: true });
  const property = fc.property(birth, fc.integer({ min: 1, max: 100 }), (day, age) => {
    const born = day.toISOString().slice(0, 10);
    const { date } = readDateOrAge(`Anna aged ${age}`, [{ path: 'Anna', born }]);
    expect(date).toMatch(/^\d{4}-\d\d\/\d{4}-\d\d$/);
    expect(readDate(date).date).toBe(date);
    expect(ageAt(born, date)).toBe(String(age));
  });
  fc.assert(property, { seed: 8 });
});
