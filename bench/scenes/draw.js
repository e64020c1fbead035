// Draws the frames of a planned tape, as interlaced 4:2:0.
import { load } from './sources.js';

/** Past its edge a source is mirrored, and footage plays backwards. */
function folded(value, most) {
  const turn = Math.abs(value) % (2 * most);
  return turn > most ? 2 * most - turn : turn;
}

function createCanvas(width, height) {
  const bytes = new Uint8ClampedArray(1.5 * width * height);
  const planes = [1, 2, 2].map((step, n) => {
    const start = [0, 1, 1.25][n] * width * height;
    return {
      width: width / step,
      height: height / step,
      values: bytes.subarray(start, start + (width * height) / step ** 2),
    };
  });
  /** Covers what `cover(x, y)` says, from 0 to 1, of the rows from `top` to `bottom`. All are shares of the picture. */
  function paint(colour, cover, top = 0, bottom = 1) {
    planes.forEach(({ width: across, height: down, values }, n) => {
      for (let y = Math.max(0, Math.floor(top * down)); y < Math.min(1, bottom) * down; y++) {
        for (let x = 0, at = y * across; x < across; x++, at++) {
          const share = cover(x / across, y / down);
          if (share > 0) values[at] += Math.min(1, share) * (colour[n] - values[at]);
        }
      }
    });
  }
  const fill = (colour) => planes.forEach(({ values }, n) => values.fill(colour[n]));
  return { bytes, planes, paint, fill };
}

function film({ planes }, source, shot, frame, gain) {
  const { width, height, frames, rate } = source;
  planes.forEach(({ width: across, height: down, values }, plane) => {
    const zero = plane ? 128 : 16;
    for (const field of [0, 1]) {
      const view = shot.path[2 * frame + field];
      const picture =
        frames[rate && folded(Math.floor((shot.footageAt + (2 * frame + field) / 50) * rate), frames.length - 1)];
      const place = (centre, share, side) => folded((centre + (share - 0.5) * view.size) * side, side - 1.01);
      const columns = Float32Array.from({ length: across }, (_, x) => place(view.x, x / across, width));
      for (let y = field; y < down; y += 2) {
        const row = place(view.y, y / down, height);
        const [start, lower] = [(plane * height + Math.floor(row)) * width, row % 1];
        for (let x = 0; x < across; x++) {
          const column = columns[x] | 0;
          const at = start + column;
          const right = columns[x] - column;
          const above = picture[at] + right * (picture[at + 1] - picture[at]);
          const below = picture[at + width] + right * (picture[at + width + 1] - picture[at + width]);
          values[y * across + x] = zero + gain * (above + lower * (below - above) - zero);
        }
      }
    }
  });
}

function gainAt({ gain, upsets }, frame) {
  for (const { kind, at, length, a } of upsets) {
    const along = (frame - at) / length;
    if (kind === 'exposure' && along >= 0) gain *= (a < 0.5 ? 0.5 + a / 2 : 0.8 + a) ** Math.min(1, along + 1 / length);
    if (kind === 'flash' && along >= 0 && along < 1) gain *= 1 + (1 + 4 * a) * (1 - along);
  }
  return gain;
}

/** Tears rows sideways and streaks them. */
function tear({ planes: [{ width, height, values }] }, top, bottom, { between, whole }) {
  for (let y = Math.max(0, Math.floor(top * height)); y < Math.min(1, bottom) * height; y++) {
    const row = values.subarray(y * width, (y + 1) * width);
    row.copyWithin(whole(0, width / 8), 0);
    for (let streak = 0; streak < 8; streak++) {
      const x = whole(0, width);
      row.fill(between(16, 255), x, x + whole(2, width / 7));
    }
  }
}

function snow(canvas, { shade: [grain, level] }, { between }) {
  canvas.fill([0, 128, 128]);
  const [{ values }] = canvas.planes;
  const run = 1 + Math.floor(grain / 15);
  for (let at = 0, value = 0; at < values.length; at++) {
    if (at % run === 0) value = 70 + level + between(-100, 100);
    values[at] = value;
  }
}

/** Each takes how far `along` it is, from 0 to 1, and two seeded shares that set its look. */
const upsetters = {
  flash: (canvas, { along, b }) => canvas.paint([235, 128, 128], () => 0.7 * b * (1 - along)),
  hand(canvas, { along, a, b, length }) {
    const reach = Math.min(1, (Math.min(along, 1 - along) * length + 0.5) / (3 + 5 * a)) * (0.8 + b);
    const inward = (x, y) => (a < 0.5 ? x : 1 - x) + 0.3 * (y - 0.5) ** 2;
    canvas.paint([20 + 50 * a * b, 128 - 10 * a, 128 + 16 * a], (x, y) => 5 * (reach - inward(x, y)));
  },
  dropout(canvas, { a, b }, random) {
    if (a < 0.15) canvas.fill([16, 128, 128]);
    else if (a < 0.3) canvas.fill([41, 240, 110]);
    else if (a < 0.45) snow(canvas, { shade: [20, 40] }, random);
    else tear(canvas, b * 0.8, b * 0.8 + 0.4 * a * random.between(), random);
  },
  tracking(canvas, { along, a, b }, random) {
    const top = (b + along * (a - 0.5) + 1) % 1;
    tear(canvas, top - 0.05, top + 0.03 + 0.15 * a, random);
    const [{ width, height, values }] = canvas.planes;
    if (random.chance(0.3)) values.copyWithin(width * random.whole(0, height / 25), 0);
  },
};

function drawShot(canvas, source, shot, frame, random) {
  const gain = gainAt(shot, frame);
  film(canvas, source, shot, frame, gain);
  if (shot.passer) {
    const { colour, phase, pace } = shot.passer;
    const middle = 0.5 + 0.5 * Math.sin(phase + pace * frame);
    const lit = colour.map((value, n) => (n ? 128 + gain * (value - 128) : 16 + gain * (value - 16)));
    canvas.paint(lit, (x, y) => 6 * (1 - ((x - middle) / 0.13) ** 2 - ((y - 0.7) / 0.45) ** 2), 0.25);
  }
  function upset(kinds) {
    for (const each of shot.upsets.filter(({ kind }) => kinds.includes(kind))) {
      const along = (frame - each.at) / each.length;
      if (along >= 0 && along < 1) upsetters[each.kind](canvas, { ...each, along }, random);
    }
  }
  // What the camera writes lies over all that it sees, and under the faults of the tape.
  upset(['flash', 'hand']);
  shot.burn?.(canvas, frame);
  upset(['dropout', 'tracking']);
}

function drawBlank(canvas, blank, random) {
  const [r, g, b] = blank.kind === 'blue' ? blank.shade : [0, 0, 0];
  const colour = [
    16 + 0.257 * r + 0.504 * g + 0.098 * b,
    128 - 0.148 * r - 0.291 * g + 0.439 * b,
    128 + 0.439 * r - 0.368 * g - 0.071 * b,
  ];
  if (blank.kind === 'snow') snow(canvas, blank, random);
  else canvas.fill(colour);
  if (!blank.text) return;
  const letters = (left, right) => (x, y) => Number(x > left && x < right && Math.floor(x * 70 + y * 40) % 3 > 0);
  canvas.paint([235, 128, 128], letters(0.1, 0.32), 0.1, 0.17);
  canvas.paint([235, 128, 128], letters(0.55, 0.9), 0.8, 0.87);
}

export function* drawTape(parts, { width, height }, random) {
  const canvas = createCanvas(width, height);
  const [{ values: luma }] = canvas.planes;
  const grain = Float32Array.from({ length: 2 * luma.length }, () => 2.45 * (random.between() - random.between()));
  let source;
  for (const part of parts) {
    if (part.source && part.source.file !== source?.file) source = load(part.source);
    for (let frame = 0; frame < part.frames; frame++) {
      if (part.kind === 'shot') drawShot(canvas, source, part, frame, random);
      else drawBlank(canvas, part, random);
      const from = random.whole(0, luma.length);
      for (let at = 0; at < luma.length; at++) luma[at] += part.noise * grain[from + at];
      // A capture has black sides, and the noise of the heads changing over at its foot.
      for (let y = 0; y < height; y++) luma.fill(16, y * width, y * width + width / 70);
      tear(canvas, 0.985, 1, random);
      yield Buffer.from(canvas.bytes);
    }
  }
}
