// Lays one picture over another, and tells how well their detail agrees.
import { type Grey, blurred, cut, sample, whole } from './grey.ts';

/** Light and shade at one scale, at the same strength everywhere, so that fading and colour casts drop out. */
function detailOf(grey: Grey): Grey {
  const { side } = grey;
  const around = blurred(grey, 3).data;
  const data = new Float32Array(around.length);
  const squares = new Float32Array(around.length);
  let total = 0;
  for (let at = 0; at < data.length; at++)
    total += squares[at] = (data[at] = (grey.data[at] ?? 0) - (around[at] ?? 0)) ** 2;
  const local = blurred({ side, data: squares }, 6).data;
  // Without a floor, the grain of a clear sky would count as detail.
  const floor = 2 + (0.25 * total) / data.length;
  for (let at = 0; at < data.length; at++) data[at] = (data[at] ?? 0) / Math.sqrt((local[at] ?? 0) + floor);
  return { side, data };
}

/** An affine map less the identity, between squares that run from -1 to 1. */
type Fit = Float64Array;

/** The edges are left out: a border may show there. */
const margin = 0.08;

/** Gives each pixel of `a` its value and that of `b` in the same place. */
function eachPixel(a: Grey, b: Grey, fit: Fit, visit: (at: number, x: number, y: number, other: number) => void) {
  const [xx = 0, xy = 0, dx = 0, yx = 0, yy = 0, dy = 0] = fit;
  const half = (a.side - 1) / 2;
  const first = Math.ceil(a.side * margin);
  for (let row = first; row < a.side - first; row++)
    for (let column = first; column < a.side - first; column++) {
      const x = column / half - 1;
      const y = row / half - 1;
      const u = x + xx * x + xy * y + dx;
      const v = y + yx * x + yy * y + dy;
      if (Math.max(Math.abs(u), Math.abs(v)) < 1 - 2 * margin)
        visit(row * a.side + column, x, y, sample(b, (u + 1) * half, (v + 1) * half));
    }
}

/** Six equations, each a row of seven numbers. They are positive definite, so no pivot is needed. */
function solve(rows: Float64Array): number[] {
  const cell = (row: number, column: number) => rows[row * 7 + column] ?? 0;
  for (let pivot = 0; pivot < 6; pivot++)
    for (let row = 0; row < 6; row++) {
      const factor = row === pivot ? 0 : cell(row, pivot) / cell(pivot, pivot);
      for (let column = 0; column < 7; column++)
        rows[row * 7 + column] = cell(row, column) - factor * cell(pivot, column);
    }
  return Array.from({ length: 6 }, (_, row) => cell(row, 6) / cell(row, row));
}

/** Gauss-Newton steps, as in Lucas and Kanade's method. */
function improve(a: Grey, b: Grey, fit: Fit, steps: number) {
  const { side, data } = a;
  const terms = new Float64Array(7);
  for (let step = 0; step < steps; step++) {
    const rows = new Float64Array(42).map((_, at) => (at % 8 === 0 ? 1 : 0));
    eachPixel(a, b, fit, (at, x, y, other) => {
      const across = (((data[at + 1] ?? 0) - (data[at - 1] ?? 0)) * side) / 4;
      const down = (((data[at + side] ?? 0) - (data[at - side] ?? 0)) * side) / 4;
      terms[0] = across * x;
      terms[1] = across * y;
      terms[2] = across;
      terms[3] = down * x;
      terms[4] = down * y;
      terms[5] = down;
      terms[6] = (data[at] ?? 0) - other;
      for (let row = 0, cell = 0; row < 6; row++)
        for (let column = 0; column < 7; column++, cell++)
          rows[cell] = (rows[cell] ?? 0) + (terms[row] ?? 0) * (terms[column] ?? 0);
    });
    const change = solve(rows);
    change.forEach((each, at) => (fit[at] = (fit[at] ?? 0) + each));
    if (Math.hypot(...change) * side < 0.1) return;
  }
}

const patches = 6;

/** `overall` is 0 for the same detail and about 1 for unrelated. `worst` is that of the patch which differs most. */
function differences(a: Grey, b: Grey, fit: Fit) {
  const [apart, strength, area] = [0, 0, 0].map(() => new Float64Array(patches ** 2)) as [Fit, Fit, Fit];
  const patchOf = (place: number) => Math.floor((place / (2 - 4 * margin) + 0.5) * patches * 0.999);
  eachPixel(a, b, fit, (at, x, y, other) => {
    const patch = patchOf(y) * patches + patchOf(x);
    const own = a.data[at] ?? 0;
    apart[patch] = (apart[patch] ?? 0) + (own - other) ** 2;
    strength[patch] = (strength[patch] ?? 0) + own ** 2 + other ** 2;
    area[patch] = (area[patch] ?? 0) + 1;
  });
  const sum = (all: Fit) => all.reduce((total, each) => total + each);
  if (sum(area) < 0.4 * a.data.length) return { overall: 1, worst: 1 };
  const usual = sum(strength) / patches ** 2;
  return {
    overall: sum(apart) / (sum(strength) + 0.02 * sum(area)),
    worst: Math.max(...apart.map((each, patch) => each / ((strength[patch] ?? 0) + usual + 0.02 * (area[patch] ?? 0)))),
  };
}

/** Coarsest first. */
function pyramidOf(grey: Grey): Grey[] {
  return grey.side <= 16 ? [grey] : [...pyramidOf(cut(grey, whole, grey.side / 2)), grey];
}

/** How two squares differ, once the second is shifted, scaled and tilted to fit. Unlike ones are given up early. */
export function overlay(a: Grey, b: Grey): { overall: number; worst: number } {
  const fit = new Float64Array(6);
  const others = pyramidOf(b);
  let found = { overall: 1, worst: 1 };
  for (const [level, grey] of pyramidOf(a).entries()) {
    const [one, other] = [detailOf(grey), detailOf(others[level] ?? grey)];
    improve(one, other, fit, [10, 10, 4][level] ?? 1);
    found = differences(one, other, fit);
    if (found.overall > 0.5) break;
  }
  return found;
}
