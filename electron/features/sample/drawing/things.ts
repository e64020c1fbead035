// What scenes are furnished with. Each stands on the point that it is given.
import { all, at, bright, colours, dot, faint, oval, rect, scatter, shape, stroke, times, turned } from './shapes.ts';

const { red, yellow, blue, white, ink, wood } = colours;

export const sun = (x: number, y: number, radius = 42, fill = '#fff0b0') =>
  all(faint(0.25, dot(x, y, radius * 1.9, fill)), faint(0.35, dot(x, y, radius * 1.4, fill)), dot(x, y, radius, fill));

export const cloud = (x: number, y: number, scale = 1) =>
  at(x, y, scale, faint(0.9, rect(-80, -14, 160, 34, white, 17), dot(-26, -16, 30, white), dot(20, -24, 38, white)));

export const gull = (x: number, y: number, scale = 1) =>
  at(x, y, scale, stroke('M-18 -4Q-8 -14 0 0Q8 -14 18 -4', '#55606e', 3));

export const ripples = (top: number, height: number, fill = white) =>
  faint(
    0.5,
    scatter(22, [-20, top, 820, height], (x, y, n) => stroke(`M${x} ${y}h${22 + (n % 4) * 14}`, fill, 3)),
  );

export const pine = (x: number, y: number, scale: number, fill = '#2f6650') =>
  at(
    x,
    y,
    scale,
    rect(-6, -20, 12, 20, wood),
    shape('M0 -150L30 -98H16L42 -56H26L54 -16H-54L-26 -56H-42L-16 -98H-30Z', fill),
  );

export const tree = (x: number, y: number, scale: number, fill = '#5a9a55', fruit = red) =>
  at(
    x,
    y,
    scale,
    shape('M-14 0L-9 -110H9L14 0Z', wood),
    all(dot(-52, -130, 52, fill), dot(52, -134, 54, fill), dot(0, -178, 66, fill), dot(0, -124, 46, fill)),
    scatter(10, [-78, -190, 156, 90], (left, top) => dot(left, top, 6, fruit)),
  );

export const sailboat = (x: number, y: number, scale: number, hull = red, sail = white) =>
  at(
    x,
    y,
    scale,
    all(shape('M4 -150Q62 -90 70 -28H4Z', sail), shape('M-4 -128L-58 -28H-4Z', sail), stroke('M0 -160V-20', ink, 3)),
    all(shape('M0 -162l22 7l-22 7Z', hull), shape('M-72 -20H80L56 8H-52Z', hull)),
  );

export const flower = (x: number, y: number, scale: number, petals: string, heart = yellow) =>
  at(
    x,
    y,
    scale,
    stroke('M0 0Q6 -50 0 -100', '#3f7d45', 4),
    shape('M2 -30q8 -28 34 -26q-6 26 -34 26M2 -48q-10 -24 -32 -20q6 22 32 20', '#3f7d45'),
    at(
      0,
      -104,
      1,
      times(12, (n) => turned(n * 30, oval(0, -19, 6, 12, petals))),
      dot(0, 0, 13, heart),
    ),
  );

export const balloon = (x: number, y: number, fill: string) =>
  at(
    x,
    y,
    1,
    stroke('M0 44q-12 50 2 90t-4 80', white, 2),
    oval(0, 0, 38, 46, fill),
    faint(0.5, oval(-14, -16, 7, 13, white)),
  );

export const bunting = (y: number) =>
  stroke(`M0 ${y}Q400 ${y + 110} 800 ${y}`, white, 3) +
  times(13, (n) => {
    const along = (n + 0.5) / 13;
    const flag = turned(16 - 32 * along, shape('M-24 0H24L0 50Z', bright(n)));
    return at(800 * along, y + 220 * along * (1 - along), 1, flag);
  });

export const present = (x: number, y: number, scale: number, paper: string, ribbon = white) =>
  at(
    x,
    y,
    scale,
    all(rect(-40, -62, 80, 62, paper, 3), rect(-6, -62, 12, 62, ribbon)),
    stroke('M0 -62c-40 -34 -40 6 0 0c40 -34 40 6 0 0', ribbon, 5),
  );

export const house = (x: number, y: number, scale: number, wall = white, roof = '#b5523f', panes = '#8fc0d8') =>
  at(
    x,
    y,
    scale,
    all(
      rect(44, -196, 22, 60, '#8a4a3a'),
      rect(-100, -110, 200, 110, wall),
      shape('M-118 -106L-76 -176H76L118 -106Z', roof),
    ),
    all(rect(-18, -72, 36, 72, blue, 3), dot(10, -34, 3, yellow)),
    times(2, (n) => at(n * 118 - 59, -62, 1, rect(-20, -20, 40, 40, panes), stroke('M0 -20V20M-20 0H20', wall, 3))),
  );

export const fence = (y: number) =>
  rect(0, y - 48, 800, 9, white) + times(25, (n) => shape(`M${n * 33} ${y}v-62l10 -12l10 12v62Z`, white));

export const snowfall = () => scatter(70, [0, 0, 800, 590], (x, y, n) => dot(x, y, 2 + (n % 3), white));

interface Looks {
  hair?: string;
  dress?: boolean;
  waving?: boolean;
  hat?: string;
}

const skin = '#eab98f';

export function person(x: number, y: number, scale: number, clothes: string, looks: Looks = {}) {
  const { hair = '#5b3a29', dress, waving, hat } = looks;
  return at(
    x,
    y,
    scale,
    faint(0.15, oval(0, 2, 34, 6, ink)),
    all(stroke('M-10 -56V-4M10 -56V-4', dress ? skin : '#44507a', 13), stroke('M-16 -2h8M8 -2h8', ink, 8)),
    stroke(`M-19 -108L-33 -68M19 -108${waving ? 'L42 -120L50 -146' : 'L33 -68'}`, skin, 10),
    dress ? shape('M-18 -116Q0 -124 18 -116L34 -44H-34Z', clothes) : rect(-23, -120, 46, 68, clothes, 12),
    dress ? oval(0, -140, 28, 29, hair) : '',
    all(dot(0, -140, 22, skin), shape('M-23 -140a23 25 0 0 1 46 0q-10 -4 -16 -14q-12 12 -30 14', hair)),
    all(dot(-8, -138, 2.2, ink), dot(8, -138, 2.2, ink), stroke('M-6 -129q6 6 12 0', '#a8473c', 2)),
    hat ? shape('M-15 -158L0 -200L15 -158Z', hat) + dot(0, -200, 5, white) : '',
  );
}

export const grandma: Looks = { hair: '#dcd8d4', dress: true };
