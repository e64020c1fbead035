// Writes text into a frame as a camcorder's character generator does. It shares nothing with the reader's training.
import { ffmpeg } from '../../test/media.js';

const characters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ./-:'%".split('');
const cell = 128;

function inkOf(glyph) {
  const box = { left: cell, right: 0, top: cell, bottom: 0 };
  glyph.forEach((value, at) => {
    if (value < 128) return;
    const [x, y] = [at % cell, Math.floor(at / cell)];
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x + 1)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y + 1)];
  });
  return box;
}

/** Each character of a font file, in the middle of a square. */
export function loadFont(path, slashed) {
  const file = path.replaceAll('\\', '/').replaceAll(':', String.raw`\:`);
  const escaped = { ':': String.raw`\\:`, "'": String.raw`\\\'` };
  const draw = (character, n) =>
    `drawtext=fontfile='${file}':expansion=none:text=${escaped[character] ?? character}:fontsize=80:fontcolor=white` +
    `:x=(w-tw)/2:y=${n * cell + 100}-ascent`;
  const graph = `color=black:s=${cell}x${cell * characters.length},format=gray,${characters.map(draw).join()}`;
  const bytes = ffmpeg(['-filter_complex', graph, '-frames:v', '1', '-f', 'rawvideo', '-']);
  const glyphs = new Map(characters.map((each, n) => [each, bytes.subarray(n * cell ** 2, (n + 1) * cell ** 2)]));
  const digit = inkOf(glyphs.get('8'));
  if (slashed) {
    const { left, right, top, bottom } = digit;
    for (let y = top + 8; y < bottom - 8; y++) {
      const x = Math.round(right - 6 - ((y - top - 8) / (bottom - top - 16)) * (right - left - 12));
      glyphs.get('0').fill(255, y * cell + x - 4, y * cell + x + 4);
    }
  }
  const widest = Math.max(
    ...'0248AN'
      .split('')
      .map((each) => inkOf(glyphs.get(each)))
      .map(({ left, right }) => right - left),
  );
  return { glyphs, digit, widest };
}

/** A line's fill, and its fill with the outline, at twice the frame's size. All of `style` is in shares of the frame. */
function masksOf(text, { font, height, pitch, outline }, frame) {
  const [step, tall] = [2 * pitch * frame.width, 2 * height * frame.height];
  const [across, down] = [(font.widest * 1.22) / step, (font.digit.bottom - font.digit.top) / tall];
  const [width, rows] = [2 * Math.ceil(step * (text.length + 1) * 0.5), 2 * Math.ceil(tall * 0.8)];
  const fill = Uint8Array.from({ length: width * rows }, (_, at) => {
    const [x, y] = [(at % width) / step - 0.5, Math.floor(at / width) - rows / 2];
    const row = Math.round((font.digit.top + font.digit.bottom) / 2 + y * down);
    return (
      font.glyphs.get(text[Math.floor(x)])?.[row * cell + Math.round(cell / 2 + ((x % 1) - 0.5) * step * across)] ?? 0
    );
  });
  const reach = [frame.width * 0.75, frame.height].map((side) => Math.round(2 * outline * side));
  const edge = fill.map((_, at) => {
    let most = 0;
    for (let y = -reach[1]; y <= reach[1]; y++) {
      for (let x = -reach[0]; x <= reach[0]; x++) most = Math.max(most, fill[at + y * width + x] ?? 0);
    }
    return most;
  });
  const halved = (mask) =>
    Float32Array.from({ length: mask.length / 4 }, (_, n) => {
      const at = 2 * Math.floor(n / (width / 2)) * width + 2 * (n % (width / 2));
      return (mask[at] + mask[at + 1] + mask[at + width] + mask[at + width + 1]) / 1020;
    });
  return { width: width / 2, rows: rows / 2, fill: halved(fill), edge: halved(edge) };
}

/** Gives a function that writes a line with its left end and its middle at these shares of the frame. */
export function lettering(style) {
  const made = new Map();
  return ({ planes: [luma] }, text, left, middle) => {
    if (!made.has(text)) made.set(text, masksOf(text, style, luma));
    const { width, rows, fill, edge } = made.get(text);
    const first =
      Math.round(middle * luma.height - rows / 2) * luma.width + Math.round((left - style.pitch / 2) * luma.width);
    for (let n = 0; n < fill.length; n++) {
      if (edge[n] === 0) continue;
      const at = first + Math.floor(n / width) * luma.width + (n % width);
      luma.values[at] = (1 - edge[n]) * luma.values[at] + (edge[n] - fill[n]) * 24 + fill[n] * style.white;
    }
  };
}
