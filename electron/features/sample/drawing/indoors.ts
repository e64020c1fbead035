import { all, at, bright, colours, dot, faint, oval, rect, scatter, shape, stroke, times, wash } from './shapes.ts';
import { balloon, bunting, flower, grandma, person, pine, present, sun, tree } from './things.ts';

const { red, yellow, blue, green, pink, white, ink, wood } = colours;

const room = (wall: string, floor: string) =>
  all(
    rect(0, 0, 800, 600, wall),
    faint(
      0.12,
      times(16, (n) => rect(n * 52, 0, 22, 480, white)),
    ),
    all(rect(0, 470, 800, 130, floor), rect(0, 458, 800, 14, white)),
  );

const table = () =>
  all(
    rect(0, 440, 800, 160, white),
    faint(
      0.3,
      times(10, (n) => rect(n * 84, 440, 42, 160, red)),
    ),
    faint(
      0.3,
      times(3, (n) => rect(0, 456 + n * 56, 800, 28, red)),
    ),
  );

const candle = (x: number, n: number) =>
  all(
    rect(x - 5, 252, 10, 62, bright(n), 3),
    faint(0.3, dot(x, 234, 22, '#fff0b0')),
    shape(`M${x} 214q16 30 0 34q-16 -4 0 -34`, '#ffd35a'),
  );

export const cake = (candles: number, wall: string, icing: string) =>
  all(
    all(
      room(wall, wood),
      bunting(20),
      balloon(100, 250, red),
      balloon(700, 230, yellow),
      table(),
      oval(400, 490, 220, 34, '#dfe6ee'),
    ),
    all(rect(230, 320, 340, 170, '#b97a4c', 22), rect(230, 420, 340, 16, white), rect(224, 306, 352, 54, icing, 22)),
    times(8, (n) => dot(246 + n * 44, 358, 22, icing) + dot(246 + n * 44, 334, 7, red)),
    times(candles, (n) => candle(400 + (n - (candles - 1) / 2) * 42, n)),
  );

export const party = () =>
  all(
    all(
      room('#e8b866', '#a8704a'),
      bunting(10),
      balloon(90, 230, blue),
      balloon(720, 210, red),
      balloon(660, 260, green),
    ),
    person(230, 545, 1.5, red, { hat: blue }) + person(540, 545, 1.4, green, { hat: red, hair: ink }),
    person(385, 555, 1.65, pink, { dress: true, waving: true, hat: green, hair: '#c9803a' }) +
      present(690, 570, 1.1, blue),
  );

const frame = (x: number, y: number, width: number, height: number) =>
  stroke(
    `M${x} ${y}h${width}v${height}h${-width}ZM${x + width / 2} ${y}v${height}M${x} ${y + height / 2}h${width}`,
    white,
    10,
  );

const baubles = [
  [0, -122],
  [-12, -104],
  [12, -84],
  [-20, -66],
  [4, -62],
  [26, -60],
  [-8, -42],
  [20, -34],
  [-34, -24],
  [0, -24],
  [38, -22],
] as const;

export const christmasTree = (wall: string, withGrandma: boolean) =>
  all(
    all(room(wall, wood), rect(70, 100, 180, 220, '#27356a')),
    scatter(22, [76, 108, 168, 204], (x, y) => dot(x, y, 3, white)) + frame(70, 100, 180, 220),
    all(oval(470, 540, 250, 40, '#e6c98f'), pine(470, 540, 3.1, '#2f7050'), sun(470, 76, 20)),
    shape('M470 46l9 20l22 2l-17 15l5 22l-19 -12l-19 12l5 -22l-17 -15l22 -2Z', yellow),
    at(
      470,
      540,
      3.1,
      stroke('M-16 -96Q4 -84 20 -90M-26 -56Q4 -40 32 -48', yellow, 1.4),
      ...baubles.map(([x, y], n) => dot(x, y, 3.8, bright(n))),
    ),
    all(present(360, 560, 1, red), present(590, 565, 1.2, blue, yellow), present(680, 570, 0.7, yellow, red)),
    withGrandma ? person(180, 565, 1.55, '#8f6fb0', grandma) : present(250, 570, 0.8, green),
  );

const ginger = '#d9853b';

export const cat = () =>
  all(
    all(
      wash(0, 600, '#8fc4e0', '#e4f1e6'),
      rect(0, 380, 800, 90, '#8fbf6a'),
      tree(560, 400, 1),
      frame(130, 50, 540, 410),
    ),
    shape('M0 0H800V600H0ZM125 45V465H675V45Z', '#c9d6b0'),
    all(shape('M60 20H200Q190 260 110 450H60ZM740 20H600Q610 260 690 450H740Z', red), rect(70, 456, 660, 26, white, 6)),
    all(
      stroke('M390 446q70 10 60 60t20 50', ginger, 20),
      shape('M250 458Q236 340 296 300H356Q420 350 404 458Z', ginger),
      oval(326, 400, 32, 56, white),
    ),
    all(
      shape('M270 260L272 186L316 222H336L380 186L382 260Z', ginger),
      oval(326, 266, 60, 50, ginger),
      shape('M319 274h14l-7 9Z', pink),
    ),
    stroke('M292 260q10 9 20 0M340 260q10 9 20 0', ink, 3) +
      stroke('M296 280l-48 -4M296 288l-44 12M356 280l48 -4M356 288l44 12', white, 2),
    flower(560, 420, 1, pink) + shape('M528 404h64l-9 54h-46Z', '#b5523f'),
  );
