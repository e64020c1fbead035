import { expect, test } from 'vitest';
import { badSideOf, listeningRate } from './sides.ts';

let state = 1;
const noise = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 31 - 1;
const gain = (decibels) => 10 ** (decibels / 20);
const tone = (hertz, level) => (t) => gain(level) * Math.sin(2 * Math.PI * hertz * t);
const hiss = (level) => () => gain(level) * noise();
/** A voice whose pitch wanders through those of the mains' harmonics, with pauses. */
const talk = (level) => (t) =>
  gain(level) *
  Math.max(0, Math.sin(t * 2.3) + 0.4) *
  (Math.sin(2 * Math.PI * (150 * t + 9 * Math.sin(t * 5))) + noise() / 3);
const mix =
  (...parts) =>
  (t) =>
    parts.reduce((sum, part) => sum + part(t), 0);
const hum = (hertz, level) => mix(tone(hertz, level), tone(2 * hertz, level - 5), tone(3 * hertz, level - 8));
const stereo = (left, right) =>
  Float32Array.from({ length: listeningRate * 12 }, (_, i) => (i % 2 ? right : left)((i >> 1) / listeningRate));

test.each([
  ['silence', talk(-15), () => 0, 'right dead'],
  ['only hiss', hiss(-50), talk(-15), 'left dead'],
  ['only an offset', talk(-15), () => 0.1, 'right dead'],
  ['a steady note beside silence', tone(440, -10), () => 0, 'right dead'],
  ['a hum that is louder than the good side', talk(-40), hum(50.05, -10), 'right hum'],
  ['a hum under the recording', mix(talk(-15), hum(59.94, -35)), talk(-15), 'left hum'],
  ['a humming side beside a dead one', mix(talk(-15), hum(50, -30)), hiss(-70), 'right dead'],
  ['the same hum on both', mix(talk(-15), hum(50, -30)), mix(talk(-15), hum(50, -32)), null],
  ['true stereo', talk(-12), talk(-24), null],
  ['two notes', tone(440, -10), tone(1000, -10), null],
  ['no sound at all', hiss(-70), () => 0, null],
])('%s', (_, left, right, wanted) => {
  const bad = badSideOf([stereo(left, right)]);
  expect(bad && `${bad.side} ${bad.fault}`).toBe(wanted);
});

test('a side stays if another recording on the tape has only that', () => {
  const usual = stereo(talk(-10), hiss(-70));
  expect(badSideOf([...Array(7).fill(usual), stereo(hiss(-70), talk(-35))])).toBe(null);
});
