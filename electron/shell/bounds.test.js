import { expect, test } from 'vitest';
import { placeWindow } from './bounds.ts';

const desk = { x: 0, y: 0, width: 1920, height: 1080 };
const left = { x: -1920, y: 0, width: 1920, height: 1080 };
const onLeft = { x: -1800, y: 40, width: 1200, height: 700, maximized: true };

test.each([undefined, null, 'wide', { x: 1 }])('with %j remembered, it is centred at its usual size', (remembered) => {
  expect(placeWindow(remembered, [desk])).toEqual({ x: 240, y: 90, width: 1440, height: 900, maximized: false });
});

test('it returns to the screen that it was on', () => {
  expect(placeWindow(onLeft, [desk, left])).toEqual(onLeft);
});

test('it comes to the main screen when its own is unplugged', () => {
  expect(placeWindow(onLeft, [desk])).toEqual({ ...onLeft, x: 360, y: 190 });
});

test('it shrinks to fit a laptop, but never below its smallest', () => {
  const placed = (width, height) => placeWindow(null, [{ x: 0, y: 25, width, height }]);
  expect(placed(1366, 743)).toMatchObject({ x: 0, y: 25, width: 1366, height: 743 });
  expect(placed(800, 600)).toMatchObject({ x: 0, y: 25, width: 1024, height: 640 });
});
