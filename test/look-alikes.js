// Pictures, and the ways in which a second copy of one comes to differ.
import { withSharp } from './media.js';

/** The changes after which it is still the same picture. */
export const twinKinds = ['resized', 'recompressed', 'turned', 'mirrored', 'faded', 'cropped', 'rescanned', 'bordered'];

/** It is sent as text, so it holds all that it needs. */
async function draw(sharp, plans) {
  let state = 1;
  const random = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    const more = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (low, high) => low + (high - low) * random();
  const one = (list) => list[Math.floor(random() * list.length)];
  const times = (count, make) => Array.from({ length: count }, make).join('');
  const svg = (width, height, body) => Buffer.from(`<svg width="${width}" height="${height}">${body}</svg>`);
  const held = (image) => image.removeAlpha().toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
  const opened = ({ data, info: { width, height, channels } }) => sharp(data, { raw: { width, height, channels } });
  const shape = (size) =>
    `<ellipse cx="${between(0, 640)}" cy="${between(0, 480)}" rx="${between(8, size)}" ry="${between(8, size)}"
      fill="hsl(${between(0, 360)},40%,${between(10, 90)}%)"/>`;
  const scribble = (_, line) =>
    `<path fill="none" stroke="#335" stroke-width="3" d="M160 ${200 + line * 60}${times(26, (_, at) => ` L${160 + at * 12 + between(-9, 9)} ${200 + line * 60 + between(-18, 18)}`)}"/>`;
  const paper = '<rect width="640" height="480" fill="#f1ede2"/>';
  const madeUp = {
    scene: () => paper + times(14, () => shape(260)) + times(90, () => shape(36)),
    back: () => paper + times(2, scribble),
    blank: () => paper,
    black: () => '<rect width="640" height="480" fill="#060606"/>',
  };
  const pictures = new Map();
  function picture(source) {
    const [kind, seed] = source.split(' ');
    state = Math.imul(Number(seed), 2654435761);
    const image = Object.hasOwn(madeUp, kind)
      ? sharp(svg(640, 480, madeUp[kind]()))
      : sharp(source, { failOn: 'none' })
          .autoOrient()
          .resize(720, 720, { fit: 'inside' })
          .flatten({ background: 'white' });
    return held(image);
  }

  const crop = (from, most, least = 0) => {
    const { width, height } = from.info;
    const [left, right, top, bottom] = [width, width, height, height].map((side) =>
      Math.round(side * between(least, most)),
    );
    return held(opened(from).extract({ left, top, width: width - left - right, height: height - top - bottom }));
  };
  function fade({ data, info }) {
    const curves = [0, 1, 2].map(() => [between(0, 35), between(215, 255), between(0.7, 1.25)]);
    const faded = data.map((value, at) => {
      const [black, white, gamma] = curves[at % 3];
      return Math.max(0, Math.min(255, black + (white - black) * (value / 255) ** gamma + between(-4, 4)));
    });
    return { data: faded, info };
  }
  const pad = (from, background, share) => {
    const [left, right, top, bottom] = [0, 1, 2, 3].map(() => Math.round(from.info.width * share()));
    return held(opened(from).extend({ left, right, top, bottom, background }));
  };
  async function scan(from, lid) {
    const tilted = await held(opened(fade(from)).rotate(between(-2.5, 2.5), { background: lid }));
    const { width, height } = tilted.info;
    const speck = () =>
      `<circle cx="${between(0, width)}" cy="${between(0, height)}" r="${between(0.5, 2)}" fill="${one(['#eee', '#222'])}"/>`;
    const dusty = await held(opened(tilted).composite([{ input: svg(width, height, times(40, speck)) }]));
    return held(opened(dusty).rotate(one([0, 0, 90, 180, 270])));
  }
  const changes = {
    original: (from) => from,
    resized: (from) => held(opened(from).resize(Math.round(from.info.width * between(0.2, 0.6)))),
    recompressed: async (from) =>
      held(
        sharp(
          await opened(from)
            .jpeg({ quality: Math.round(between(10, 40)) })
            .toBuffer(),
        ),
      ),
    turned: (from) => held(opened(from).rotate(one([90, 180, 270]))),
    mirrored: (from) =>
      held(
        opened(from)
          .flop()
          .rotate(one([0, 90, 180, 270])),
      ),
    faded: async (from) =>
      random() < 0.3 ? held(sharp(await opened(fade(from)).greyscale().png().toBuffer())) : fade(from),
    cropped: (from) => crop(from, 0.08),
    rescanned: async (from) => crop(await scan(from, '#f4f4f4'), 0.06, 0.01),
    async bordered(from) {
      const [border, lid] = [between(0.03, 0.07), one(['#f4f4f4', '#181818'])];
      return pad(await scan(await pad(from, '#fbf8f0', () => border), lid), lid, () => between(0, 0.08));
    },
    /** A small piece, as a picture of its own. */
    piece: (from) => crop(from, 0.42, 0.05),
    /** The same scene, with something else in it. */
    async retaken(from) {
      const { width, height } = from.info;
      const size = { width: width >> 2, height: Math.floor(height / 2.5) };
      const place = () => ({
        left: Math.round(width * between(0.1, 0.65)),
        top: Math.round(height * between(0.1, 0.5)),
      });
      const input = await opened(from)
        .extract({ ...size, ...place() })
        .flip()
        .png()
        .toBuffer();
      return crop(await held(opened(from).composite([{ input, ...place() }])), 0.03);
    },
  };

  for (const { source, kind = 'original', seed = 0, path } of plans) {
    if (!pictures.has(source)) pictures.set(source, await picture(source));
    state = Math.imul(seed + 1, 2246822519);
    await opened(await changes[kind](pictures.get(source)))
      .jpeg({ quality: 88, optimiseCoding: false })
      .toFile(path);
  }
}

/** Each has a `path`, a `kind` of change with its `seed`, and a `source`: a file, or `scene 1`, `back 1`, `blank` or `black`. */
export function drawTwins(plans) {
  withSharp(draw, plans);
  return plans.map(({ path }) => path);
}
