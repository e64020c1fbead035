// Turns a scene into what a scanner would make of its print.
import { all, at, faint, rect, stroke, turned } from './shapes.ts';

type Rgb = [number, number, number];

/** How much colour a film has kept, and what its black and its white have become. */
const films = {
  fresh: { colour: 0.95, black: [22, 18, 22], white: [255, 252, 244] },
  faded: { colour: 0.9, black: [52, 36, 40], white: [255, 245, 226] },
  sepia: { colour: 0, black: [30, 18, 8], white: [250, 234, 204] },
} satisfies Record<string, { colour: number; black: Rgb; white: Rgb }>;
export type Film = keyof typeof films;

/** Changing each colour in the text costs far less than a filter over the pixels. */
function onFilm(scene: string, film: Film): string {
  const { colour, black, white } = films[film];
  return scene.replaceAll(/#([\da-f]{6})\b/g, (_, hex: string) => {
    const [red = 0, green = 0, blue = 0] = Buffer.from(hex, 'hex');
    const grey = 0.3 * red + 0.59 * green + 0.11 * blue;
    const aged = [red, green, blue].map((value, n) => {
      const [low = 0, high = 255] = [black[n], white[n]];
      return Math.round(low + ((grey + (value - grey) * colour) / 255) * (high - low));
    });
    return `rgb(${aged.join()})`;
  });
}

const paper = '#f7f0e0';

const sheet = (width: number, height: number, ...parts: string[]) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width * 1.5}" height="${height * 1.5}" viewBox="0 0 ${width} ${height}">${all(...parts)}</svg>`;

/** Sepia prints have a white border. */
const printed = (scene: string, film: Film) =>
  `<svg width="800" height="600">${onFilm(scene, film)}${film === 'sepia' ? `<path d="M0 0H800V600H0Z" fill="none" stroke="${paper}" stroke-width="48"/>` : ''}</svg>`;

export const print = (scene: string, film: Film) => sheet(800, 600, printed(scene, film));

/** "July 1987" in ballpoint, drawn as lines, since a computer may have no font. */
export const backOfPrint = () =>
  sheet(
    800,
    600,
    rect(0, 0, 800, 600, paper),
    faint(0.08, stroke('M-20 160L300 -20M-20 420L760 -20M160 620L820 250M620 620L820 500', '#8a7a5a', 30)),
    at(
      150,
      270,
      1,
      turned(
        -5,
        stroke(
          'M10 0h60M44 0q4 70 -10 90t-34 -10M74 40q-8 44 12 40t20 -40q-4 44 14 40q30 -50 18 -84q-20 30 -4 80q10 10 22 -36q-6 40 12 38t18 -38q0 90 -22 88t30 -46',
          '#34488a',
          5,
        ),
        stroke(
          'M270 18l20 -18l-6 82M354 10c-40 -26 -52 40 -14 28q14 -6 16 -26q0 50 -20 70M414 8c-30 -24 -50 14 -18 30s12 48 -10 44s-14 -28 10 -44q22 -14 18 -30M436 2h50q-26 36 -34 82M20 150q220 -26 470 -22',
          '#34488a',
          5,
        ),
      ),
    ),
  );

/** Four prints, laid a little askew on a scanner's glass. */
export function flatbed(scenes: string[]): string {
  const laid = scenes.map((scene, n) =>
    at(
      50 + (n % 2) * 490,
      50 + Math.floor(n / 2) * 390,
      0.52,
      turned([2, -2, -1.5, 2.5][n] ?? 0, printed(scene, 'faded')),
    ),
  );
  return sheet(1020, 800, rect(0, 0, 1020, 800, '#fbfbfb'), ...laid);
}
