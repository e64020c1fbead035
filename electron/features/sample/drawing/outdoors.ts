import {
  all,
  at,
  bright,
  colours,
  dot,
  faint,
  land,
  oval,
  rect,
  scatter,
  shape,
  stroke,
  times,
  turned,
  wash,
} from './shapes.ts';
import {
  cloud,
  fence,
  flower,
  grandma,
  gull,
  house,
  person,
  pine,
  ripples,
  sailboat,
  snowfall,
  sun,
  tree,
} from './things.ts';

const { red, yellow, blue, green, pink, white, ink, wood } = colours;

const sky = (horizon: number) => wash(0, horizon, '#6fb4d8', '#e4f1e6');
const sea = (top: number, bottom: number) =>
  wash(top, bottom, '#2c7fa6', '#6cc3c4') + ripples(top + 12, bottom - top - 30);
const shore = () => all(sky(262), sea(260, 450), land(408, 26, white), land(420, 30, '#f0d49a'));
const meadow = () => all(sky(420), land(350, 70, '#a7c97f'), land(420, -50, '#7fb562'));
const daisies = () => scatter(40, [0, 480, 800, 115], (x, y, n) => dot(x, y, 4, n % 3 ? white : yellow));

const parasol = () =>
  all(
    stroke('M0 0V-200', white, 6),
    shape('M-130 -170Q0 -310 130 -170Z', red),
    shape('M-78 -170Q-50 -228 0 -240Q-24 -210 -26 -170ZM78 -170Q50 -228 0 -240Q24 -210 26 -170Z', white),
  );

export const sandcastle = (waving = false) =>
  all(
    all(shore(), sun(660, 90), cloud(190, 100), gull(420, 110), gull(470, 80, 0.7), sailboat(600, 300, 0.5)),
    at(150, 530, 1, turned(-8, parasol())),
    shape(
      'M350 550v-96h14v12h14v-12h14v40h22v-84h14v12h16v-12h16v12h16v-12h14v84h22v-40h14v12h14v-12h14v96Z',
      '#d2a562',
    ),
    all(
      shape('M434 550v-28a18 18 0 0 1 36 0v28Z', '#9c7440'),
      stroke('M452 410v-44', ink, 3),
      shape('M452 364l32 11l-32 11Z', red),
    ),
    person(630, 550, 1.05, yellow, { waving }) + person(280, 560, 0.85, blue, { dress: true, hair: '#c9803a' }),
    shape('M690 526h44l-6 40h-32Z', red),
  );

export const beachHuts = () =>
  all(
    all(
      sky(400),
      cloud(620, 100, 1.2),
      cloud(160, 130, 0.7),
      gull(380, 90),
      land(330, 40, '#b3c286'),
      land(430, 8, '#f0d49a'),
    ),
    times(5, (n) =>
      at(
        88 + n * 156,
        480,
        1,
        shape('M-64 0V-160L0 -220L64 -160V0Z', bright(n)),
        faint(0.4, stroke('M-44 -4V-166M44 -4V-166', white, 12)),
        all(stroke('M-72 -154L0 -222L72 -154', white, 10), rect(-24, -116, 48, 116, white), dot(0, -160, 12, white)),
      ),
    ),
    all(dot(540, 548, 28, white), shape('M540 520a28 28 0 0 1 0 56q20 -28 0 -56', red)),
  );

export const lighthouse = () =>
  all(
    all(
      sky(372),
      cloud(170, 130, 1.2),
      cloud(690, 190, 0.6),
      sea(370, 600),
      sailboat(150, 450, 0.6),
      gull(330, 210),
      gull(290, 240, 0.7),
    ),
    shape('M290 600L350 490L400 440H800V600Z', '#8b7d70') +
      shape('M380 458Q480 380 800 400V480Q560 440 380 458Z', '#7fb562'),
    all(
      shape('M490 430L512 160H578L600 430Z', white),
      shape('M508 210H582L587 268H503ZM499 322H591L596 380H494Z', red),
    ),
    all(
      rect(520, 112, 50, 44, yellow),
      rect(500, 152, 90, 10, ink),
      shape('M510 114L545 76L580 114Z', red),
      house(690, 432, 0.6),
    ),
  );

export const sunset = () =>
  all(
    all(wash(0, 382, '#7a5c9a', '#ffb765'), sun(480, 350, 70, '#ffe9a8'), wash(380, 600, '#d9805f', '#43467a')),
    times(8, (n) =>
      faint(0.8 - n * 0.08, rect(400 + n * 7 + (n % 2) * 16, 390 + n * 24, 150 - n * 14, 7, '#ffe9a8', 4)),
    ),
    all(sailboat(230, 450, 1.4, ink, '#5a4664'), gull(620, 160), gull(670, 130, 0.7), ripples(400, 190, '#f0a070')),
  );

export const harbour = () =>
  all(
    all(sky(380), cloud(600, 70, 0.8), land(230, 90, '#8fb877')),
    times(6, (n) =>
      house(66 + n * 134, 352, 0.62 + (n % 2) * 0.12, [pink, white, yellow][n % 3], n % 2 ? '#5a6478' : undefined),
    ),
    all(
      rect(0, 350, 800, 40, '#9a8d7e'),
      sea(388, 600),
      sailboat(210, 530, 1.2),
      sailboat(560, 490, 0.9, yellow),
      gull(400, 110),
    ),
  );

const peaks = () =>
  all(
    shape('M-40 400L170 150L290 280L450 80L620 290L700 200L860 400Z', '#7d8fb0'),
    faint(0.25, shape('M450 80L620 290L700 200L860 400H500L470 250ZM170 150L290 280L230 400Z', ink)),
    shape('M450 80L520 166L484 152L458 186L426 150L384 164ZM170 150L218 202L184 196L164 218L150 194L124 204Z', white),
  );

export const lake = () =>
  all(
    all(
      sky(400),
      cloud(660, 100, 0.8),
      peaks(),
      land(380, 24, '#5f9468'),
      wash(400, 600, '#8cc6d0', '#3a7c9c'),
      ripples(415, 150),
    ),
    scatter(20, [0, 392, 800, 10], (x, y) => pine(x, y, 0.36)),
    all(
      shape('M0 500Q200 510 330 600H0Z', '#4f8a55'),
      pine(70, 560, 1.8),
      pine(180, 590, 1.1),
      sailboat(560, 490, 0.6),
    ),
  );

export const walkers = () =>
  all(
    all(
      sky(400),
      sun(110, 80),
      at(-120, -30, 1.25, peaks()),
      land(430, -70, '#8fbf6a'),
      daisies(),
      pine(720, 480, 1.3),
    ),
    person(270, 550, 1.35, red, { waving: true }),
    person(400, 552, 1.25, yellow, { dress: true }) + person(500, 556, 0.85, blue, { hair: '#c9803a' }),
  );

export const tent = () =>
  all(
    wash(0, 450, '#1f2a55', '#6a6aa0'),
    scatter(50, [0, 10, 800, 280], (x, y, n) => dot(x, y, 1 + (n % 3) * 0.7, white)),
    all(
      sun(650, 110, 34, white),
      shape('M0 450L200 250L360 380L540 270L800 440V600H0Z', '#39406e'),
      land(450, 20, '#2c4a4a'),
    ),
    all(
      pine(80, 490, 1.8, '#1d3838'),
      pine(730, 480, 1.5, '#1d3838'),
      shape('M190 530L320 350H440L540 530Z', '#d9803b'),
    ),
    all(
      shape('M190 530L320 350L420 530Z', '#f4b04f'),
      shape('M270 530L318 400L352 530Z', '#fff0b0'),
      sun(620, 530, 22, '#ffb765'),
    ),
    shape('M596 546q-4 -30 20 -62q32 34 28 62Z', red) + stroke('M588 556l64 -10M588 546l64 10', wood, 9),
  );

export const sunflowers = () =>
  all(
    all(meadow(), cloud(620, 90), fence(440), daisies()),
    times(5, (n) => flower(75 + n * 112, 570, 2 + (n % 2) * 1.2, yellow, '#6b4226')),
    person(660, 565, 1.7, '#8f6fb0', { ...grandma, waving: true }),
  );

export const cottage = () =>
  all(
    all(meadow(), cloud(150, 100), sun(690, 80), tree(660, 460, 1.3), house(340, 460, 1.7)),
    shape('M310 460H370L450 600H250Z', '#e6d2a6'),
    scatter(7, [10, 520, 230, 70], (x, y, n) => flower(x, y, 0.6, n % 2 ? pink : white)),
    scatter(9, [480, 520, 310, 70], (x, y, n) => flower(x, y, 0.6, n % 2 ? red : white)),
  );

export const washing = () =>
  all(
    all(
      meadow(),
      cloud(420, 90, 1.1),
      daisies(),
      stroke('M60 520V200M740 520V200', wood, 10),
      stroke('M60 215Q400 275 740 215', white, 3),
    ),
    times(4, (n) =>
      at(
        170 + n * 152,
        n % 3 ? 243 : 231,
        1,
        turned(
          -5,
          shape(
            n === 2 ? 'M-56 0H60L68 150H-46Z' : 'M-34 0H34L64 34L44 50L34 38V104H-34V38L-44 50L-64 34Z',
            n === 2 ? white : bright(n),
          ),
        ),
      ),
    ),
    shape('M500 500h120l-14 56h-92Z', '#c99a5b'),
  );

export const kite = () =>
  all(
    all(
      sky(520),
      cloud(160, 140, 1.3),
      cloud(700, 300, 0.7),
      land(470, 80, '#7fb562'),
      daisies(),
      stroke('M272 382Q440 340 560 150', white, 2),
    ),
    at(560, 150, 1, turned(24, shape('M0 -90L62 -20L0 100L-62 -20Z', red), shape('M0 -90L62 -20H-62L0 100Z', yellow))),
    stroke('M520 240q-30 50 20 70t10 80', blue, 4) + person(220, 535, 1.05, red, { waving: true }),
  );

export const hotAir = () =>
  all(
    all(
      wash(0, 520, '#8fb8dc', '#fbdcb4'),
      cloud(150, 330, 1.2),
      cloud(680, 130),
      land(490, 60, '#a7c97f'),
      land(550, -50, '#7fb562'),
    ),
    all(
      tree(690, 560, 0.4),
      house(130, 560, 0.35),
      stroke('M372 350L384 400M428 350L416 400', wood, 3),
      rect(378, 396, 44, 34, wood, 5),
    ),
    times(5, (n) => {
      const wide = 230 - n * 50;
      return shape(
        `M400 50C${400 + wide} 50 ${400 + wide * 0.7} 260 ${432 - n * 7} 352H${368 + n * 7}C${400 - wide * 0.7} 260 ${400 - wide} 50 400 50`,
        n % 2 ? white : red,
      );
    }),
  );

export const car = () =>
  all(
    all(meadow(), cloud(170, 100), tree(700, 420, 0.9), pine(70, 400, 0.9), rect(0, 460, 800, 110, '#8a8588')),
    all(rect(320, 246, 150, 42, wood, 6), rect(350, 218, 90, 30, red, 6)),
    shape(
      'M150 470V420Q156 384 236 376L286 296Q292 288 306 288H490Q504 288 512 298L566 376Q660 384 664 430V470Z',
      '#58a8b0',
    ),
    shape('M266 374L306 308H388V374ZM404 308H490L536 374H404Z', '#e4f1e6'),
    all(rect(136, 452, 544, 18, white, 9), oval(652, 414, 10, 15, yellow), stroke('M410 396h24M350 396h24', white, 5)),
    times(2, (n) => dot(258 + n * 296, 474, 48, ink) + dot(258 + n * 296, 474, 24, white)),
  );

export const autumn = () =>
  all(
    all(wash(0, 440, '#f3d9a8', '#fbf0d8'), land(400, 30, '#c9a458'), shape('M380 400H430L600 600H220Z', '#e6d2a6')),
    all(
      tree(270, 410, 0.9, '#e0a23c', yellow),
      tree(560, 420, 1, '#b8503a'),
      tree(110, 510, 1.8, '#d9703b', yellow),
      tree(720, 520, 1.7, '#e0a23c'),
    ),
    scatter(50, [0, 440, 800, 155], (x, y, n) => oval(x, y, 8, 4, n % 2 ? red : '#d9803b')),
    person(380, 540, 1.05, green, grandma) + person(450, 544, 0.7, red),
  );

export const snowman = () =>
  all(
    all(
      wash(0, 440, '#8fa8c8', '#e6e6ee'),
      land(400, 50, '#e8eef6'),
      pine(90, 420, 1.4),
      house(640, 410, 0.8, '#c9705a', white, yellow),
    ),
    all(
      land(470, -30, '#d5e0ee'),
      stroke('M290 350L205 295M410 350L490 290', wood, 7),
      dot(350, 460, 92, white),
      dot(350, 345, 68, white),
      dot(350, 250, 50, white),
    ),
    all(
      rect(298, 204, 104, 12, ink, 6),
      rect(318, 152, 64, 56, ink, 5),
      dot(334, 240, 5, ink),
      dot(368, 240, 5, ink),
      shape('M350 250l50 12l-50 6Z', '#e8802b'),
    ),
    stroke('M306 292Q350 312 394 292M382 300l10 62', red, 17) + times(3, (n) => dot(350, 345 + n * 42, 6, ink)),
    person(560, 550, 1.1, red, { waving: true, hat: blue }) + snowfall(),
  );

export const fireworks = () =>
  all(
    wash(0, 600, '#171c40', '#5a4478'),
    scatter(5, [80, 110, 640, 190], (x, y, n) =>
      at(
        x,
        y,
        0.8 + (n % 3) * 0.3,
        times(18, (ray) => turned(ray * 20, stroke('M0 -26V-70', bright(n), 3), dot(0, -84, 4, white))),
      ),
    ),
    times(6, (n) => house(60 + n * 138, 604, 0.6 + (n % 3) * 0.1, '#2a2848', '#1d1c36', yellow)),
  );
