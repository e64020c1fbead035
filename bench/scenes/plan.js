// What a seeded tape holds, frame by frame at 25 a second, and so what should be found on it.
import { sources } from './sources.js';

export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  function between(low = 0, high = 1) {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return low + (((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * (high - low);
  }
  const whole = (low, high) => Math.floor(between(low, high + 1));
  const take = (list) => list.splice(whole(0, list.length - 1), 1)[0];
  return { between, whole, take, chance: (share) => between() < share };
}

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** Where the camera looks in each field, as shares of the source: a pan that turns at the edges, a zoom and a shake. */
function cameraPath(from, fields, { between, chance }) {
  const pan = chance(0.3) ? 0 : chance(0.25) ? between(0.6, 1.5) : between(0.05, 0.5);
  const shake = chance(0.15) ? 0 : between(0.002, 0.02);
  const zoom = chance(0.2) ? between(-0.004, 0.004) : 0;
  const waves = [0, 1].map(() => [1, 2.5, 6].map((hertz) => [hertz * between(0.7, 1.3), between(0, 7), 1 / hertz]));
  const tremble = (axis, n) =>
    waves[axis].reduce((sum, [hertz, phase, size]) => sum + size * Math.sin(phase + (n * hertz * Math.PI) / 25), 0);
  const angle = between(0, 7);
  const aim = [Math.cos(angle), 0.4 * Math.sin(angle)];
  const [place, speed] = [[from.x, from.y], [...aim]];
  let { size } = from;
  return Array.from({ length: fields }, (_, n) => {
    size = clamp(size * (1 + zoom), 0.3, 0.85);
    const [x, y] = [0, 1].map((axis) => {
      if (Math.abs(place[axis] - 0.5) > 0.42 - size / 2) aim[axis] = Math.abs(aim[axis]) * Math.sign(0.5 - place[axis]);
      speed[axis] += 0.12 * (aim[axis] - speed[axis]);
      place[axis] += (speed[axis] * pan * size) / 50;
      return place[axis] + shake * size * tremble(axis, n);
    });
    return { x, y, size };
  });
}

function framing(source, { between }) {
  const size = source.rate ? between(0.55, 0.8) : between(0.35, 0.7);
  return { size, x: between(size / 2, 1 - size / 2), y: between(size / 2, 1 - size / 2) };
}

/** The camera was stopped and started again, pointing nearly the same way. */
function jumpFrom({ x, y, size }, { between }) {
  const angle = Math.atan2(0.5 - y, 0.5 - x) + between(-1.2, 1.2);
  const distance = size * between(0.06, 0.25);
  return { x: x + distance * Math.cos(angle), y: y + distance * Math.sin(angle), size: size * between(0.9, 1.1) };
}

/** The least and most frames that each lasts, and the share of shots that have one. */
const upsets = {
  flash: [1, 4, 0.25],
  exposure: [1, 20, 0.25],
  hand: [12, 40, 0.12],
  dropout: [1, 5, 0.25],
  tracking: [6, 40, 0.2],
};

function upsetsIn(frames, random) {
  return Object.entries(upsets).flatMap(([kind, [least, most, share]]) => {
    const length = random.whole(least, most);
    if (!random.chance(share) || frames < length + 12) return [];
    return { kind, length, at: random.whole(5, frames - length - 5), a: random.between(), b: random.between() };
  });
}

function shotsOf(source, random) {
  const { between, whole, chance } = random;
  const dark = chance(0.15);
  const light = dark ? between(0.15, 0.3) : between(0.8, 1.1);
  const noise = dark ? between(6, 12) : between(1, 7);
  const passer = !source.rate && chance(0.5) ? [whole(40, 200), whole(100, 150), whole(110, 165)] : null;
  const shots = [];
  for (let count = whole(4, 12); count > 0; count--) {
    const last = shots.at(-1);
    const jump = Boolean(last) && chance(0.4);
    const frames = chance(0.1) ? whole(15, 35) : whole(40, 125);
    shots.push({
      kind: 'shot',
      source,
      frames,
      jump,
      noise,
      gain: jump ? last.gain : light * between(0.85, 1.15),
      path: cameraPath(jump ? jumpFrom(last.path.at(-1), random) : framing(source, random), 2 * frames, random),
      footageAt: between(0, 20),
      passer: passer && { colour: passer, phase: between(0, 7), pace: between(0.01, 0.06) },
      upsets: upsetsIn(frames, random),
    });
  }
  return shots;
}

function blankGap({ between, whole, chance, take }) {
  const kinds = ['black', 'blue', 'snow'];
  return Array.from({ length: chance(0.3) ? 2 : 1 }, () => ({
    kind: take(kinds),
    frames: whole(25, 100),
    noise: between(0, 5),
    shade: [between(0, 50), between(0, 80), between(130, 255)],
    text: chance(0.5),
  }));
}

/** The tape's `parts`, and the truth in frames. The edges of a blank are not counted as cuts. */
export function planTape(seed, eventCount) {
  const random = seeded(seed);
  const unused = { pictures: [...sources.pictures], footage: [...sources.footage] };
  const parts = [];
  const truth = { cuts: [], jumps: [], events: [], blanks: [], frames: 0 };
  for (let event = 0; event < eventCount; event++) {
    if (random.chance(0.35)) {
      const start = truth.frames;
      for (const part of blankGap(random)) truth.frames += parts[parts.push(part) - 1].frames;
      truth.blanks.push({ start, end: truth.frames });
    }
    truth.events.push(truth.frames);
    for (const shot of shotsOf(random.take(event % 3 === 1 ? unused.footage : unused.pictures), random)) {
      if (parts.at(-1)?.kind === 'shot') truth.cuts.push(truth.frames);
      if (shot.jump) truth.jumps.push(truth.frames);
      parts.push({ ...shot, start: truth.frames });
      truth.frames += shot.frames;
    }
  }
  return { parts, truth };
}
