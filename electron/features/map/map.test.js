import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaFilter } from '#shared/map/area';
import { libraryOf } from '../../../test/library.js';
import { filesIn, tempFolder } from '../../../test/media.js';

const everything = { where: '' };
const world = { south: -90, north: 90, west: -180, east: 180 };

async function withPositions(...spots) {
  const library = await libraryOf(12);
  const place = (ids, at) => library.call('positions.set', { selection: { ids: [ids].flat() }, at });
  for (const [index, at] of spots.entries()) await place(index + 1, at);
  const found = async (query) =>
    (await library.call('items.list', { query })).map(({ id }) => id).sort((a, b) => a - b);
  const suggested = async () => {
    const places = await library.call('places.suggest', { selection: everything });
    return Object.fromEntries(places.flatMap(({ path, ids }) => ids.map((id) => [id, path])));
  };
  return { ...library, place, found, suggested };
}

test('towns are found whatever the case, accents or language, the largest first', async () => {
  const { call } = await libraryOf(12);
  const find = (text) => call('towns.find', { text });
  const first = async (text) => {
    const [{ name, region, country }] = await find(text);
    return [name, region, country].filter(Boolean).join(', ');
  };
  const expected = {
    TROMSO: 'Tromsø, Norway',
    lodz: 'Łódź, Poland',
    paris: 'Paris, France',
    'Paris, TX': 'Paris, Texas, United States',
    'paris texas usa': 'Paris, Texas, United States',
    'London, Can': 'London, Ontario, Canada',
    'München, Deutschland': 'Munich, Germany',
    'saint louis, missouri': 'St. Louis, Missouri, United States',
    'new york': 'New York City, New York, United States',
    'Newcastle, England': 'Newcastle upon Tyne, England, United Kingdom',
    'stratford upon avon': 'Stratford-upon-Avon, England, United Kingdom',
    copenh: 'Copenhagen, Denmark',
  };
  for (const [text, town] of Object.entries(expected)) expect(await first(text), text).toBe(town);
  const twins = (await find('Montréal, France')).filter(({ name }) => name === 'Montréal');
  expect(twins.map(({ near }) => near)).toEqual(['Carcassonne', expect.any(String)]);
  expect(await find('%')).toEqual([]);
});

test('the other names and the regions match the data', async () => {
  const towns = await (await import('./towns.ts')).loadTowns();
  const { otherTownNames } = await import('./names.ts');
  expect([...towns.otherKeys.keys()].map((town) => towns.keys[town])).toEqual(otherTownNames().map(({ key }) => key));
  const unnamed = towns.data.countries.filter((code, town) => /US|CA|AU|GB/.test(code) && !towns.regionOf(town));
  expect(unnamed).toEqual([]);
});

test('a position is one step, is never guessed, and reaches the history and the sidecar', async () => {
  const { call, place, show, found } = await withPositions();
  await expect(place(1, 'Paris')).rejects.toMatchObject({
    code: 'ambiguous-town',
    message: expect.stringMatching(/Paris, France \(48\.85341, 2\.3488\); Paris, Texas, United States/),
  });
  await expect(place(1, 'Copenh')).rejects.toMatchObject({
    code: 'not-found',
    message: expect.stringContaining('Copenhagen'),
  });
  await expect(place(1, '95, 10')).rejects.toMatchObject({ code: 'bad-value' });
  expect(await found('position:any')).toEqual([]);

  await call('stacks.add', { selection: { ids: [2, 3] } });
  const set = await call('positions.set', { selection: { ids: [1, 2], stacks: true }, at: 'siena' });
  expect(set).toEqual({
    changed: 3,
    lat: 43.31822,
    lon: 11.33064,
    town: expect.objectContaining({ country: 'Italy' }),
  });
  await call('sidecars.write');
  const sidecar = async () => readFileSync((await show(1)).companions[0], 'utf8');
  expect(await sidecar()).toMatch(/GPSLatitude\W+43,19\.0932\d*N/);
  expect(JSON.stringify(await call('history.of', { on: 'item', id: 1 }))).toContain('43.31822');

  expect(await call('positions.remove', { selection: { ids: [1, 4] } })).toEqual({ changed: 1 });
  await call('sidecars.write');
  expect(await sidecar()).not.toContain('GPSLatitude');
  await call('history.undo');
  expect(await found('position:43.31822,11.33064')).toEqual([1, 2, 3]);
  expect(await call('history.undo')).toMatchObject({ label: 'Placed 3 items at Siena' });
  expect(await found('position:none')).toHaveLength(12);
});

test('neither a position nor its place is shared unless that is asked for', async () => {
  const { call, edit } = await withPositions('Tromsø');
  await call('places.accept', { selection: everything });
  await edit(1, { audience: 'public' });
  async function exported(options) {
    const to = tempFolder();
    await call('export.run', { to, ...options });
    return filesIn(to)
      .map((file) => file + readFileSync(join(to, file), 'latin1'))
      .join();
  }
  // As a page says it, and the entry of a JPEG's GPS directory that says north.
  const traces = ['69.64', Buffer.from([0, 1, 0, 2, 0, 0, 0, 2, 78]).toString('latin1')];
  const [plain, asked] = [await exported(), await exported({ positions: true })];
  expect(traces.filter((trace) => asked.includes(trace))).toEqual(traces);
  expect([...traces, 'Troms', 'troms', 'Norway'].filter((trace) => plain.includes(trace))).toEqual([]);
});

test('each position suggests its own place, and none at sea', async () => {
  const library = await withPositions(
    '48.8584, 2.2945',
    '43.4674, 11.8851',
    '30, -40',
    '40.7580, -73.9855',
    '-16.8, -179.99',
    '90, 0',
    '51.5007, -0.1246',
    '48.8049, 2.1204',
    '-33.8568, 151.2153',
  );
  expect(await library.suggested()).toEqual({
    1: 'France/Paris',
    2: 'Italy/Arezzo',
    4: 'United States/New York City',
    7: 'United Kingdom/London',
    8: 'France/Versailles',
    9: 'Australia/Sydney',
  });
  expect(await library.call('places.accept', { selection: everything })).toMatchObject({ changed: 6 });
  expect((await library.show(2)).terms.place).toEqual(['Italy/Arezzo']);
  expect(await library.suggested()).toEqual({});
  await library.call('history.undo');
  expect(await library.call('terms.list', { taxonomy: 'place' })).toEqual([]);
});

test('a place that the library has is preferred, unless it is a namesake', async () => {
  const library = await withPositions(
    'Siena',
    'Pisa, Italy',
    'Munich',
    'Paris, France',
    'Paris, TX',
    'Tromsø',
    'Siena',
  );
  const own = ['Europe/Italia/Toscana/SIENA', 'Bayern/München', 'USA/Tennessee/Paris', 'USA/Texas', 'Tromso'];
  for (const path of own) await library.call('terms.add', { taxonomy: 'place', path });
  await library.edit(7, { add: [{ taxonomy: 'place', path: 'Europe/Italia/Toscana/SIENA/Our hotel' }] });
  expect(await library.suggested()).toEqual({
    1: 'Europe/Italia/Toscana/SIENA',
    2: 'Europe/Italia/Pisa',
    3: 'Bayern/München',
    4: 'France/Paris',
    5: 'USA/Texas/Paris',
    6: 'Tromso',
  });
});

test('the map follows the search and each edit, and joins east to west', async () => {
  const { call, found, place, edit } = await withPositions('-17, 179.99', '-17, -179.98', '-14, -171', 'Oslo');
  await edit([1, 2, 3], { rating: 5 });
  const query = 'rating:5';
  expect(await call('map.extent', { query })).toEqual({
    placed: 3,
    area: { south: -17, north: -14, west: 179.99, east: -171 },
  });
  const near = { query, zoom: 6, bounds: { south: -20, north: -15, west: 175, east: 185 } };
  const [cluster, ...others] = await call('map.clusters', near);
  expect([cluster.count, others]).toEqual([2, []]);
  expect(cluster.lon).toBeCloseTo(180.005, 4);
  expect(await found(areaFilter(cluster.area))).toEqual([1, 2]);
  expect(await found(`-${areaFilter(cluster.area)}`)).toHaveLength(10);
  await place(2, 'Oslo');
  expect(await call('map.clusters', near)).toMatchObject([{ id: 1, count: 1 }]);
  const names = await call('map.towns', { zoom: 7, bounds: { south: -22, north: -12, west: 177, east: 190 } });
  expect(names.map(({ name }) => name)).toEqual(expect.arrayContaining(['Suva', 'Apia']));
  await expect(found('position:50..40,1..2')).rejects.toMatchObject({ code: 'bad-query' });
});

test('every item is in one cluster, whose area finds just its items', async () => {
  const { call, found, place } = await withPositions();
  const offset = fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1e6);
  const scene = fc.record({
    zoom: fc.integer({ min: 1, max: 12 }),
    lat: fc.constantFrom(0, -17, 60, 88),
    lon: fc.constantFrom(0, 180, -73.123456),
    offsets: fc.array(fc.tuple(offset, offset), { minLength: 12, maxLength: 12 }),
  });
  for (const { zoom, lat, lon, offsets } of fc.sample(scene, { seed: 9, numRuns: 20 })) {
    const reach = 200 / 2 ** zoom;
    for (const [index, [north, east]] of offsets.entries()) {
      const at = {
        lat: Math.max(-90, Math.min(lat + north * reach, 90)),
        lon: ((lon + east * reach + 540) % 360) - 180,
      };
      await place(index + 1, at);
    }
    const clusters = await call('map.clusters', { zoom, bounds: { ...world, west: lon - 180, east: lon + 180 } });
    const members = await Promise.all(clusters.map(({ area }) => found(areaFilter(area))));
    expect(members.map(({ length }) => length)).toEqual(clusters.map(({ count }) => count));
    expect(clusters.every(({ id }, at) => members[at].includes(id))).toBe(true);
    expect(members.flat().sort((a, b) => a - b)).toEqual(await found(''));
  }
});
