// A family's archive, as data. The same seed gives the same one.
import { createHash } from 'node:crypto';

export function seeded(seed) {
  let state = seed;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const below = (limit) => Math.floor(next() * limit);
  return {
    next,
    below,
    chance: (share) => next() < share,
    any: (list) => list[below(list.length)],
    /** The first few are common and the rest rare, as words and tags are. */
    favoured: (list) => list[Math.floor(list.length ** next()) - 1],
  };
}

const common = `family beach birthday christmas garden wedding holiday school summer winter picnic grandma grandpa lake
  mountain dinner party house snow boat camping football concert baby cousins harbour station market bridge forest`;
const syllables = 'ka lo mi ra ben tor sil va no del fi gar hu ja pe ros tin ul ver wen ya zo cor am ist'.split(' ');

/** Thirty real words, then made-up ones. */
export const words = (() => {
  const { any, below } = seeded(1);
  const all = new Set(common.split(/\s+/));
  while (all.size < 12_000) all.add(Array.from({ length: 2 + below(3) }, () => any(syllables)).join(''));
  return [...all];
})();

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const names = (from, count) => words.slice(from, from + count).map(capital);
const under = (parents, children) => [
  ...parents,
  ...children.map((name, at) => `${parents[at % parents.length]}/${name}`),
];

export const terms = {
  folder: [
    ...under(names(0, 10), names(10, 190)),
    ...names(200, 1_800).map((name, at) => `${names(0, 10)[(at % 190) % 10]}/${names(10, 190)[at % 190]}/${name}`),
  ],
  tag: [...words.slice(0, 4_000), ...under(words.slice(4_000, 4_050), words.slice(4_050, 5_000))],
  person: names(6_000, 150),
  place: under(names(7_000, 20), names(7_020, 380)),
};

export const fields = {
  box: { type: 'number', share: 0.3, value: ({ below }) => 1 + below(400) },
  tape_no: { type: 'number', share: 0.02, value: ({ below }) => 1 + below(200) },
  format: {
    type: 'choice',
    share: 0.3,
    value: ({ favoured }) => favoured(['Print', 'Slide', 'Negative', 'VHS', 'Hi8', 'DV']),
  },
  condition: { type: 'choice', share: 0.2, value: ({ any }) => any(['Good', 'Faded', 'Torn']) },
  photographer: { type: 'text', share: 0.4, value: ({ favoured }) => favoured(terms.person) },
  notes: { type: 'longtext', share: 0.1, value: (random) => sentence(random, 8) },
  checked: { type: 'boolean', share: 0.3, value: ({ chance }) => chance(0.7) },
  scanned: {
    type: 'date',
    share: 0.2,
    value: ({ below }) => `${2015 + below(10)}-${two(1 + below(12))}-${two(1 + below(28))}`,
  },
  source: { type: 'link', share: 0.02, value: ({ below }) => `https://example.com/photos/${below(1e6)}` },
  copies: { type: 'number', share: 0.05, value: ({ below }) => 1 + below(5) },
};

const two = (number) => String(number).padStart(2, '0');
const sentence = ({ favoured }, length) => capital(Array.from({ length }, () => favoured(words)).join(' '));

const cameras = ['Canon', 'Apple', 'NIKON CORPORATION', 'SONY', 'samsung', 'Panasonic', 'OLYMPUS', 'FUJIFILM'].flatMap(
  (make) => [10, 20, 30, 40, 50].map((number) => [make, `${make.split(' ')[0]} ${number}D`]),
);

/** Older occasions are fewer, and their dates vaguer. */
function occasion(random) {
  const year = 2025 - Math.floor(75 * random.next() ** 2.5);
  const day = `${year}-${two(1 + random.below(12))}-${two(1 + random.below(28))}`;
  const vague = [day, day.slice(0, 7), `${year}`, `${year}~`, `${year}-22`, `${String(year).slice(0, 3)}X`, null];
  return {
    day: year >= 2000 && day,
    vague: random.any(vague),
    camera: random.favoured(cameras),
    folder: random.chance(0.97) ? random.any(terms.folder) : null,
    tags: Array.from({ length: random.below(4) }, () => random.favoured(terms.tag)),
    place: random.chance(0.4) ? random.favoured(terms.place) : null,
    position: year >= 2008 && random.chance(0.5) ? [36 + 24 * random.next(), -8 + 36 * random.next()] : null,
  };
}

function metadata(random, [Make, Model], taken) {
  return {
    Make,
    Model,
    DateTimeOriginal: taken,
    Software: `Firmware 1.${random.below(4)}`,
    LensModel: `${random.favoured([18, 24, 35, 50, 70, 100])} mm`,
    ISO: random.favoured([100, 200, 400, 800, 1600, 3200, 6400]),
    FNumber: random.any([1.8, 2.8, 4, 5.6, 8, 11]),
    ExposureTime: 1 / random.any([30, 60, 125, 250, 500, 1000]),
    FocalLength: 18 + random.below(120),
    Flash: random.any(['Off, did not fire', 'Auto, fired']),
    Orientation: 1,
    ImageWidth: 4000,
    ImageHeight: 3000,
  };
}

/** The items of occasions of about fifty, in no order of date. */
export function* items(count) {
  const random = seeded(2);
  let at = occasion(random);
  for (let id = 1; id <= count; id++) {
    if (random.chance(0.02)) at = occasion(random);
    const taken = at.day && `${at.day}T${two(8 + random.below(14))}:${two(random.below(60))}:${two(random.below(60))}`;
    const video = Boolean(taken) && random.chance(0.03);
    const stem = `${taken ? 'IMG' : 'Scan'}_${id}`;
    const own = Array.from({ length: random.below(3) }, () => random.favoured(terms.tag));
    const people = Array.from({ length: random.below(2) }, () => random.favoured(terms.person));
    yield {
      id,
      video,
      sha256: createHash('sha256').update(stem).digest('hex'),
      name: `${stem}.${video ? 'mp4' : 'jpg'}`,
      title: random.chance(0.5) ? sentence(random, 2 + random.below(3)) : stem,
      description: random.chance(0.15) ? sentence(random, 12) : null,
      date: taken || at.vague,
      rating: random.chance(0.2) ? random.any([-1, 1, 2, 3, 4, 5]) : null,
      position: at.position?.map((degrees) => degrees + random.next() / 100),
      folder: at.folder,
      terms: { tag: [...at.tags, ...own], person: people, place: at.place ? [at.place] : [] },
      fields: Object.entries(fields).flatMap(([key, field]) =>
        random.chance(field.share) ? [[key, field.value(random)]] : [],
      ),
      metadata: taken
        ? metadata(random, at.camera, taken)
        : { Software: 'Scanner', XResolution: 600, ImageWidth: 4000, ImageHeight: 3000 },
      album: random.chance(0.1) ? 1 + random.below(200) : null,
      /** It lies beneath the item before it. */
      stacked: id % 50 === 0,
    };
  }
}
