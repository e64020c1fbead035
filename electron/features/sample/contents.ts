// What the sample library holds. Its family is made up, and known only by roles.
import { embedText } from '#shared/story/embeds';
import * as indoors from './drawing/indoors.ts';
import * as outdoors from './drawing/outdoors.ts';
import { backOfPrint, flatbed, print } from './drawing/prints.ts';

export interface Photo {
  title: string;
  draw: () => string;
  folder?: string;
  date?: string;
  tags?: string[];
  people?: string[];
  rating?: number;
  description?: string;
  position?: { lat: number; lon: number };
}

const fresh = (scene: () => string) => () => print(scene(), 'fresh');
const faded = (scene: () => string) => () => print(scene(), 'faded');
const sepia = (scene: () => string) => () => print(scene(), 'sepia');

const seaside = {
  folder: 'Holidays/Seaside',
  date: 'Summer 1992',
  tags: ['sea'],
  position: { lat: 50.21, lon: -5.48 },
};
const mountains = {
  folder: 'Holidays/Mountains',
  date: 'August 1989',
  tags: ['mountains'],
  position: { lat: 46.69, lon: 7.86 },
};
const garden = { folder: 'Family/Garden', date: 'July 1987', tags: ['garden'], position: { lat: 52.06, lon: -2.72 } };
const birthday = { folder: 'Family/Birthdays', date: '12 May 1991', tags: ['birthday'] };
const christmas = { folder: 'Family/Christmas', date: 'December 1993', tags: ['Christmas'] };
const shoebox = { folder: 'Shoebox' };

export const photos = {
  castle: {
    ...seaside,
    title: 'The sandcastle',
    draw: fresh(() => outdoors.sandcastle(true)),
    tags: ['sea', 'beach'],
    people: ['Cousins'],
    rating: 5,
    description: 'It stood until the tide came in at teatime.',
  },
  castleAgain: {
    ...seaside,
    title: 'The sandcastle, again',
    draw: fresh(outdoors.sandcastle),
    tags: ['sea', 'beach'],
    people: ['Cousins'],
  },
  huts: { ...seaside, title: 'Beach huts', draw: fresh(outdoors.beachHuts), tags: ['beach'], rating: 4 },
  lighthouse: {
    ...seaside,
    title: 'The lighthouse',
    draw: fresh(outdoors.lighthouse),
    position: { lat: 50.24, lon: -5.4 },
  },
  harbour: { ...seaside, title: 'The harbour', draw: fresh(outdoors.harbour), tags: ['sea', 'boats'] },
  sunset: { ...seaside, title: 'The last evening', draw: fresh(outdoors.sunset), tags: ['sea', 'boats'], rating: 4 },
  kite: { ...seaside, title: 'The new kite', draw: fresh(outdoors.kite), tags: [], people: ['Cousins'] },
  car: { ...seaside, title: 'Packed and ready', draw: fresh(outdoors.car), tags: [], position: garden.position },
  lake: { ...mountains, title: 'The lake', draw: faded(outdoors.lake), tags: ['mountains', 'boats'], rating: 4 },
  walkers: { ...mountains, title: 'Nearly at the top', draw: faded(outdoors.walkers), people: ['Mum', 'Dad'] },
  tent: { ...mountains, title: 'Our tent', draw: faded(outdoors.tent) },
  balloon: { ...mountains, title: 'A balloon over the valley', draw: faded(outdoors.hotAir) },
  sunflowers: {
    ...garden,
    title: 'Grandma’s sunflowers',
    draw: faded(outdoors.sunflowers),
    people: ['Grandma'],
    rating: 5,
  },
  back: { ...garden, title: 'Grandma’s sunflowers, the back', draw: backOfPrint },
  cottage: { ...garden, title: 'The cottage', draw: faded(outdoors.cottage) },
  washing: { ...garden, title: 'Washing day', draw: faded(outdoors.washing) },
  cat: { ...garden, title: 'The best seat in the house', draw: faded(indoors.cat), tags: ['cat'] },
  cake: { ...birthday, title: 'Five candles', draw: faded(() => indoors.cake(5, '#6fb0b0', '#f6c6d0')) },
  party: { ...birthday, title: 'Party hats', draw: faded(indoors.party), people: ['Cousins'] },
  tree: {
    ...christmas,
    title: 'Grandma’s tree',
    draw: fresh(() => indoors.christmasTree('#a8483f', true)),
    people: ['Grandma'],
    rating: 5,
  },
  snowman: { ...christmas, title: 'The snowman', draw: fresh(outdoors.snowman), tags: ['snow'] },
  fireworks: { ...christmas, title: 'New Year’s Eve', draw: fresh(outdoors.fireworks), tags: [] },
  oldHouse: { ...shoebox, title: 'The cottage, long ago', draw: sepia(outdoors.cottage), date: '1950s' },
  oldCar: { ...shoebox, title: 'The first car', draw: sepia(outdoors.car), date: 'about 1962' },
  park: { ...shoebox, title: 'A walk in the park', draw: faded(outdoors.autumn), people: ['Grandma'] },
  whose: { title: 'Whose birthday?', draw: faded(() => indoors.cake(3, '#d9a85a', '#fffaf0')) },
  scan: {
    ...shoebox,
    title: 'Four prints, to be cut apart',
    description: 'Right-click it, and choose Cut into prints.',
    draw: () =>
      flatbed([
        indoors.christmasTree('#4f7f8f', false),
        outdoors.hotAir(),
        indoors.cake(7, '#8f6fb0', '#fff0b0'),
        outdoors.harbour(),
      ]),
  },
} satisfies Record<string, Photo>;
export type PhotoName = keyof typeof photos;

export const group = { name: 'Family', members: ['Grandma', 'Cousins'] };

export const album = {
  name: 'Summer by the sea',
  date: seaside.date,
  photos: ['car', 'harbour', 'huts', 'castle', 'kite', 'lighthouse', 'sunset'] satisfies PhotoName[],
  story: (ids: Record<PhotoName, number>) =>
    [
      'We set off before breakfast, with the cases on the roof, and could smell the sea by noon.',
      embedText(ids.castle, 'A whole morning’s work'),
      'The cousins built a castle every day, and every day the tide took it. On the last evening we watched the boats come in.',
      embedText(ids.sunset, 'The last evening'),
    ].join('\n\n'),
};

const [c, d, e, f, g, a] = [523, 587, 659, 698, 784, 880];

export const tape = {
  title: 'Home movies, 1991 to 1993',
  folder: 'Home movies',
  date: '1991 to 1993',
  /** Of each scene. */
  seconds: 5,
  scenes: [
    { title: 'Blowing out the candles', date: birthday.date, draw: photos.cake.draw, notes: [c, c, d, c, f, e] },
    { title: 'On the beach', date: seaside.date, draw: photos.castle.draw, notes: [c, e, g, e, a, g] },
    { title: 'Out to the lighthouse', date: seaside.date, draw: photos.lighthouse.draw, notes: [g, e, d, c, d, e] },
    { title: 'Christmas morning', date: christmas.date, draw: photos.tree.draw, notes: [e, e, e, g, c, d] },
    { title: 'In the snow', date: christmas.date, draw: photos.snowman.draw, notes: [a, g, f, e, d, c] },
  ],
};
