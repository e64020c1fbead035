// Flatbed scans with known prints on them. Lengths are in millimetres.
import { withSharp } from './media.js';

const glass = { width: 210, height: 297 };
const formats = [
  [152, 102],
  [127, 89],
  [127, 89],
  [114, 89],
  [89, 89],
  [108, 83],
  [90, 60],
  [64, 45],
];

export function randomOf(seed) {
  let state = Math.imul(seed, 2654435761);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    const more = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    between: (low, high) => low + (high - low) * next(),
    chance: (share) => next() < share,
    one: (list) => list[Math.floor(next() * list.length)],
  };
}

/** Clockwise from the top left. */
export function cornersOf({ x, y, width, height, angle }) {
  const [sin, cos] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
  return [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => [x + (u * width * cos - v * height * sin) / 2, y + (u * width * sin + v * height * cos) / 2]);
}

/** The widest gap along any side of either; below zero they overlap. */
function gapBetween(a, b) {
  const gaps = [a.angle, a.angle + 90, b.angle, b.angle + 90].map((degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const [p, q] = [a, b].map((print) => cornersOf(print).map(([x, y]) => x * Math.cos(angle) + y * Math.sin(angle)));
    return Math.max(Math.min(...p) - Math.max(...q), Math.min(...q) - Math.max(...p));
  });
  return Math.max(...gaps);
}

const fits = (print, others, gap) =>
  cornersOf(print).every(([x, y]) => x > -1e-6 && y > -1e-6 && x < glass.width + 1e-6 && y < glass.height + 1e-6) &&
  others.every((other) => gapBetween(print, other) > gap - 1e-6);

/** Each tries to place a print, given those that lie there already. */
const layouts = {
  apart: (print) => print,
  /** Crooked, and pushed until it meets another. */
  nudged(print, [first, ...rest]) {
    if (!first || !fits(print, [first, ...rest], 0)) return print;
    for (let now = print; ;) {
      const next = { ...now, x: now.x + (first.x - print.x) / 3000, y: now.y + (first.y - print.y) / 3000 };
      if (!fits(next, [first, ...rest], 0)) return now;
      now = next;
    }
  },
  /** Edge to edge, often with their ends in line too. */
  flush(print, others, random) {
    if (others.length === 0) return { ...print, angle: print.angle / 3 };
    const { x, y, width, height, angle } = random.one(others);
    const [side, slide] = [random.one([-1, 1]), random.chance(0.5) ? 0 : random.between(-8, 8)];
    const [u, v] = random.chance(0.5)
      ? [(side * (width + print.width)) / 2, (print.height - height) / 2 + slide]
      : [(print.width - width) / 2 + slide, (side * (height + print.height)) / 2];
    const [sin, cos] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
    return { ...print, x: x + u * cos - v * sin, y: y + u * sin + v * cos, angle };
  },
  /** The same, from the corner of the glass. */
  cornered: (print, others, random) =>
    others.length === 0
      ? { ...print, x: print.width / 2, y: print.height / 2, angle: 0 }
      : layouts.flush(print, others, random),
};

/** An A4 scan for `drawScans`. `pictures` are files; a number in their place stands for a made-up landscape. */
export function planScan(seed, pictures) {
  const random = randomOf(seed);
  const { between, chance, one } = random;
  const layout = ['apart', 'nudged', 'apart', 'flush', 'cornered'][seed % 5];
  const lid = seed % 2 === 0 ? 'white' : 'dark';
  const [level, wanted] = [lid === 'white' ? between(228, 252) : between(8, 45), one([2, 3, 4, 4, 5, 6])];
  // The prints of one film are alike.
  const film = () => ({
    format: one(formats),
    border: chance(0.5) ? between(3, 7) : 0,
    paper: ((white, age) => [white, white - age * 5, white - age * 20])(
      between(232, 252),
      chance(0.5) ? 0 : between(0, 1),
    ),
    fade: chance(0.5) ? between(0.3, 1) : 0,
    grey: chance(0.15),
    round: chance(0.15) ? 3 : 0,
  });
  const usual = film();
  const prints = [];
  for (let tries = 0; prints.length < wanted && tries < 3000; tries++) {
    const { format, ...look } = chance(0.75) && tries < 1500 ? usual : film();
    const [width, height] = chance(0.5) ? format : format.toReversed();
    const place = { x: between(0, glass.width), y: between(0, glass.height), angle: between(-1, 1) * one([3, 8, 20]) };
    const print = layouts[layout]({ ...look, ...place, width, height }, prints, random);
    if (!fits(print, prints, layout === 'apart' ? 2 : 0)) continue;
    const unused = pictures.filter((picture) => prints.every((other) => other.picture !== picture));
    prints.push({ ...print, picture: one(unused), turn: width < height && chance(0.6) ? one([90, 270]) : 0 });
  }
  return {
    seed,
    layout,
    lid,
    prints,
    colour: [0, 1, 2].map(() => level + between(-2, 2)),
    slope: [between(-4, 4), between(-4, 4)],
    shadow: {
      depth: chance(0.15) ? 0 : between(0.08, 0.45),
      x: between(-0.3, 0.3),
      y: between(0.1, 0.6),
      soft: between(0.15, 0.7),
    },
    band: chance(0.3) ? between(0.5, 2) : 0,
    noise: between(1, 4),
    dust: Array.from({ length: Math.round(between(20, 200)) }, () => ({
      x: between(0, glass.width),
      y: between(0, glass.height),
      size: between(0.05, 0.35),
      hair: chance(0.05) ? between(3, 18) : 0,
      way: between(0, 6.3),
      tone: one([40, 120, 220]),
    })),
  };
}

/** It is sent as text, so it holds all that it needs. */
async function draw(sharp, scans) {
  let state = 1;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const within = (value) => Math.max(0, Math.min(1, value));
  function landscape(seed) {
    state = seed;
    const blobs = Buffer.from(
      Array.from({ length: 9 * 7 }, (_, at) => {
        const light = at === 22 ? 0 : at === 40 ? 255 : 30 + random() * 190;
        return [0, 1, 2].map(() => 255 * within((light + (random() - 0.5) * 70) / 255));
      }).flat(),
    );
    return sharp(blobs, { raw: { width: 9, height: 7, channels: 3 } });
  }

  for (const { path, dpi, size = [210, 297], prints, colour, slope, shadow, band, noise, dust, seed } of scans) {
    const scale = dpi / 25.4;
    const [width, height] = size.map((side) => Math.round(side * scale));
    const out = new Uint8ClampedArray(width * height * 3);
    const lid = (x, y) => (slope[0] * x) / width + slope[1] * (2 * (y / height) - 1) ** 2;
    for (let y = 0, at = 0; y < height; y++)
      for (let x = 0; x < width; x++) for (let c = 0; c < 3; c++) out[at++] = colour[c] + lid(x, y);

    /** Gives each pixel near a print its place on it, and how far inside it is. */
    function over(print, shiftX, shiftY, visit) {
      const [sin, cos] = [Math.sin((print.angle * Math.PI) / 180), Math.cos((print.angle * Math.PI) / 180)];
      const reach = Math.hypot(print.width, print.height) / 2 + 3;
      const range = (middle, most) => [
        Math.max(0, Math.floor((middle - reach) * scale)),
        Math.min(most, (middle + reach) * scale),
      ];
      const [[left, right], [top, bottom]] = [range(print.x, width), range(print.y, height)];
      for (let y = top; y < bottom; y++)
        for (let x = left; x < right; x++) {
          const dx = (x + 0.5) / scale - print.x - shiftX;
          const dy = (y + 0.5) / scale - print.y - shiftY;
          const u = dx * cos + dy * sin;
          const v = dy * cos - dx * sin;
          const a = Math.abs(u) - print.width / 2 + print.round;
          const b = Math.abs(v) - print.height / 2 + print.round;
          const inside = print.round - (a > 0 && b > 0 ? Math.hypot(a, b) : Math.max(a, b));
          if (inside > -3) visit((y * width + x) * 3, inside, u, v);
        }
    }
    for (const print of prints)
      over(print, shadow.x, shadow.y, (at, inside) => {
        if (inside > 2) return;
        const light = 1 - shadow.depth / (1 + Math.exp((-inside * 3) / shadow.soft));
        for (let c = 0; c < 3; c++) out[at + c] *= light;
      });
    for (const print of prints) {
      const [across, down] = [print.width, print.height].map((side) => side - 2 * print.border);
      const [columns, rows] = [across, down].map((side) => Math.ceil(side * scale));
      const source =
        typeof print.picture === 'number'
          ? landscape(print.picture)
          : sharp(print.picture, { failOn: 'none' }).autoOrient();
      const picture = await source
        .rotate(print.turn)
        .resize(columns, rows)
        .toColourspace('srgb')
        .removeAlpha()
        .raw()
        .toBuffer();
      // Cyan goes first, and every dye loses more of its depth the deeper it was.
      const curves = [0.55, 0.28, 0.35].map((loss, c) =>
        Float32Array.from(
          { length: 256 },
          (_, value) => print.paper[c] * (0.04 + (0.96 * value) / 255) ** (1 - loss * print.fade),
        ),
      );
      over(print, 0, 0, (at, inside, u, v) => {
        const cover = within(inside * scale + 0.5);
        if (cover === 0) return;
        const inked = print.border
          ? within(Math.min(across / 2 - Math.abs(u), down / 2 - Math.abs(v)) * scale + 0.5)
          : 1;
        const from =
          (Math.floor(within(v / down + 0.5) * (rows - 1)) * columns +
            Math.floor(within(u / across + 0.5) * (columns - 1))) *
          3;
        for (let c = 0; c < 3; c++) {
          const tone = curves[c][picture[from + (print.grey ? 1 : c)]] * inked + print.paper[c] * (1 - inked);
          out[at + c] += (tone - out[at + c]) * cover;
        }
      });
    }
    for (const { x, y, size: radius, hair, way, tone } of dust)
      for (let along = 0; along <= hair; along += 0.05) {
        const [cx, cy] = [x + along * Math.cos(way + along / 25), y + along * Math.sin(way + along / 25)].map(
          (mm) => mm * scale,
        );
        const reach = (hair ? 0.05 : radius) * scale;
        for (let row = Math.max(0, Math.floor(cy - reach)); row < Math.min(height, cy + reach + 1); row++)
          for (let column = Math.max(0, Math.floor(cx - reach)); column < Math.min(width, cx + reach + 1); column++) {
            const at = (row * width + column) * 3;
            const cover = within(reach + 0.5 - Math.hypot(column - cx, row - cy));
            for (let c = 0; c < 3; c++) out[at + c] += (tone - out[at + c]) * cover;
          }
      }
    state = seed;
    for (let at = 0; at < out.length; at++) {
      // The frame of the glass shades its last millimetre.
      const shaded = (at / 3) % width > width - band * scale || at / 3 / width > height - band * scale;
      out[at] = out[at] * (shaded ? 0.55 : 1) + (random() + random() - 1) * noise * 2.45;
    }
    const image = sharp(out, { raw: { width, height, channels: 3 } }).withDensity(dpi);
    if (path.endsWith('.jpg')) image.jpeg({ quality: 90, optimiseCoding: false });
    if (path.endsWith('.tif')) image.tiff({ compression: 'none' });
    await image.toFile(path);
  }
}

/** Each is a plan with a `path` and a `dpi`. */
export const drawScans = (scans) => withSharp(draw, scans);

/** How far the nearest of `found`, as corners in shares of the scan, is from a print: its worst edge as a share of the print, and its angle. */
export function errorOf(print, found) {
  const [sin, cos] = [Math.sin((print.angle * Math.PI) / 180), Math.cos((print.angle * Math.PI) / 180)];
  const errors = found.flatMap((corners) => {
    const placed = corners
      .map(([x, y]) => [x * glass.width - print.x, y * glass.height - print.y])
      .map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
    return [0, 1, 2, 3].map((first) => {
      const [a, b, c, d] = [...placed.slice(first), ...placed.slice(0, first)];
      const out = (middle, side) => Math.abs(middle / 2 / side - 0.5);
      return {
        edge: Math.max(
          out(-a[0] - d[0], print.width),
          out(b[0] + c[0], print.width),
          out(-a[1] - b[1], print.height),
          out(c[1] + d[1], print.height),
        ),
        angle: Math.abs((Math.atan2(b[1] - a[1] + c[1] - d[1], b[0] - a[0] + c[0] - d[0]) * 180) / Math.PI),
      };
    });
  });
  return errors.toSorted((a, b) => a.edge - b.edge)[0] ?? { edge: Infinity, angle: Infinity };
}

const faded = { paper: [246, 244, 238], fade: 0.9, grey: false, round: 0, turn: 0, width: 89, height: 127 };

/** Crooked and faded, on a white lid. The first and the last have borders. */
export const fourPrints = {
  ...planScan(2, [1, 2, 3, 4, 5, 6]),
  colour: [240, 240, 241],
  shadow: { depth: 0.3, x: 0.2, y: 0.4, soft: 0.4 },
  prints: [
    { ...faded, picture: 1, x: 54, y: 74, angle: 3, border: 6 },
    { ...faded, picture: 2, x: 155, y: 76, angle: -4.5, border: 0 },
    { ...faded, picture: 3, x: 53, y: 220, angle: -2, border: 0 },
    { ...faded, picture: 4, x: 154, y: 222, angle: 6, border: 6 },
  ],
};
