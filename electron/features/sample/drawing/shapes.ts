// Pieces of SVG. Every scene is 800 by 600.

export const rect = (x: number, y: number, width: number, height: number, fill: string, round = 0) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${round}" fill="${fill}"/>`;
export const oval = (x: number, y: number, rx: number, ry: number, fill: string) =>
  `<ellipse cx="${x}" cy="${y}" rx="${rx}" ry="${ry}" fill="${fill}"/>`;
export const dot = (x: number, y: number, radius: number, fill: string) => oval(x, y, radius, radius, fill);
export const shape = (path: string, fill: string) => `<path d="${path}" fill="${fill}"/>`;
export const stroke = (path: string, colour: string, width: number) =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`;

export const all = (...parts: string[]) => parts.join('');
export const faint = (opacity: number, ...parts: string[]) => `<g opacity="${opacity}">${all(...parts)}</g>`;
export const at = (x: number, y: number, scale: number, ...parts: string[]) =>
  `<g transform="translate(${x} ${y}) scale(${scale})">${all(...parts)}</g>`;
export const turned = (degrees: number, ...parts: string[]) => `<g transform="rotate(${degrees})">${all(...parts)}</g>`;
export const times = (count: number, draw: (n: number) => string) =>
  all(...Array.from({ length: count }, (_, n) => draw(n)));

/** Irregular, and the same each time. `draw` is given a place within the box. */
export function scatter(
  count: number,
  [left, top, width, height]: [number, number, number, number],
  draw: (x: number, y: number, n: number) => string,
) {
  const noise = (n: number) => Math.abs(Math.sin(n * 12.9898 + top) * 43758.5453) % 1;
  return times(count, (n) =>
    draw(Math.round(left + ((n + noise(n)) / count) * width), Math.round(top + noise(n + 99) * height), n),
  );
}

/** A band right across, from one colour down to another. */
export function wash(top: number, bottom: number, from: string, to: string) {
  const id = `wash${from.slice(1)}${to.slice(1)}`;
  const stops = `<stop stop-color="${from}"/><stop offset="1" stop-color="${to}"/>`;
  return `<linearGradient id="${id}" x2="0" y2="1">${stops}</linearGradient>${rect(0, top, 800, bottom - top, `url(#${id})`)}`;
}

/** Ground that rolls across at about this height, and fills all below it. */
export const land = (y: number, roll: number, fill: string) =>
  shape(`M0 ${y}Q200 ${y - roll} 400 ${y}T800 ${y}V600H0Z`, fill);

export const colours = {
  red: '#d9483b',
  yellow: '#f4c247',
  blue: '#3c7fb8',
  green: '#4f9d69',
  pink: '#ee8fa3',
  white: '#fffaf0',
  ink: '#3b3440',
  wood: '#7a5238',
};
const { red, yellow, blue, green, pink } = colours;
export const bright = (n: number) => [red, yellow, blue, pink, green][n % 5] ?? red;
