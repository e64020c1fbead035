import { expect, test } from 'vitest';
import { bounded, closest, fitted, regionOf, zoomOn, zoomedTo } from './zoom.ts';

const picture = { width: 4000, height: 3000 };
const frame = { width: 1000, height: 600 };
const fit = fitted(picture, frame);

test('a large picture is shrunk to fit, and a small one is left alone', () => {
  expect(fit).toEqual({ scale: 0.2, x: 0, y: 0 });
  expect(fitted({ width: 64, height: 48 }, frame).scale).toBe(1);
});

test('the point under the pointer stays under it', () => {
  expect(zoomedTo(fit, 1, { x: 100, y: -50 }, picture, frame)).toEqual({ scale: 1, x: -400, y: 200 });
});

test('zooming and panning stop at their limits', () => {
  const close = zoomedTo(fit, 100, { x: 100, y: 100 }, picture, frame);
  expect(close.scale).toBe(closest);
  expect(zoomedTo(close, 0.001, { x: -300, y: 0 }, picture, frame)).toEqual(fit);
  expect(bounded({ scale: 1, x: 9999, y: -9999 }, picture, frame)).toEqual({ scale: 1, x: 1500, y: -1200 });
});

test('a region shows the same part of a smaller copy', () => {
  const region = regionOf({ scale: 1, x: -400, y: 200 }, picture, frame);
  const { scale, x, y } = zoomOn(region, { width: 800, height: 600 }, frame);
  expect([scale, x, y].map(Math.round)).toEqual([5, -400, 200]);
});
