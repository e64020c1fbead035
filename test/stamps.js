// Small tapes with text burnt in, in a font that the reader was not trained on.
import { fileURLToPath } from 'node:url';
import { ffmpeg } from './media.js';
import { aged } from './workers.js';

const inter = '../node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
const fontFile = fileURLToPath(new URL(inter, import.meta.url));

/** As one value in an ffmpeg filter graph. */
const inGraph = (text) => text.replace(/[\\':]/g, String.raw`\$&`).replace(/[\\'[\],;]/g, String.raw`\$&`);

const pictures = ['testsrc2', 'smptebars', 'rgbtestsrc', 'pal75bars', 'yuvtestsrc'];

/** A shot of `seconds` for each list of lines, which stand in the bottom right corner. */
export function makeStampedTape(path, shots, seconds = 2.4) {
  const font = `fontfile=${inGraph(fontFile)}:fontsize=20:fontcolor=white:borderw=1:expansion=none`;
  const chains = shots.map((lines, n) => {
    const texts = lines.map((text, row) => `drawtext=${font}:text=${inGraph(text)}:x=w-tw-30:y=h-44-24*${row}`);
    const picture = `${pictures[n % pictures.length]}=s=320x240:r=10:d=${seconds},format=yuv420p,lutyuv=y=val*0.8`;
    return `${[picture, ...texts].join()}[s${n}]`;
  });
  const graph = `${chains.join(';')};${shots.map((_, n) => `[s${n}]`).join('')}concat=n=${shots.length},fps=25`;
  ffmpeg(['-filter_complex', graph, '-c:v', 'mpeg2video', '-q:v', '4', `file:${path}`]);
  return aged(path);
}
