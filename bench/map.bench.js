// The map's answers at 500,000 items, timed from the real window.
import { withDisplay } from '../e2e/support/display.js';
import { onElectronsNode, seededLibrary } from './scale/libraries.js';
import { openWindow } from './scale/window.js';
import { median } from './support/measure.js';

/** In the page. */
async function measure() {
  async function timed(name, input) {
    const start = performance.now();
    const reply = await globalThis.homereel.call(name, input);
    if (!reply.ok) throw new Error(reply.error.message);
    return { time: performance.now() - start, value: reply.value };
  }
  const each = async (inputs, ask) => {
    const times = [];
    for (const input of inputs) times.push((await ask(input)).time);
    return times;
  };
  const first = await timed('map.extent', { stacked: true });
  const world = { zoom: 2, bounds: { south: -80, north: 80, west: -180, east: 180 } };
  const clusters = (query, frame) => timed('map.clusters', { query, stacked: true, ...frame });
  const [{ lat, lon }] = (await clusters('', world)).value.toSorted((a, b) => b.count - a.count);
  const frames = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].map((zoom) => {
    const reach = 1_400 / 2 ** zoom;
    const [south, north] = [Math.max(lat - reach / 3, -90), Math.min(lat + reach / 3, 90)];
    return { zoom, bounds: { south, north, west: lon - reach, east: lon + reach } };
  });
  const searches = ['kind:photo', 'date:1990..2010', 'rating>=3', 'audience:private', '-date:none'];
  return {
    placed: first.value.placed,
    times: {
      'first opening': [first.time],
      'move or zoom': await each(frames, (frame) => clusters('', frame)),
      'new search': await each(searches, (query) => clusters(query, world)),
      'towns, first': await each(frames.slice(5, 6), (frame) => timed('map.towns', frame)),
      'town typed': await each(['s', 'si', 'sie', 'sien', 'siena'], (text) => timed('towns.find', { text })),
    },
  };
}

export default async function map() {
  const library = await seededLibrary(500_000);
  const { placed, times } = await withDisplay(async (display) => {
    const { app, page } = await openWindow(library, display);
    return page.evaluate(measure).finally(() => app.close());
  });
  const bare = median(JSON.parse(await onElectronsNode('bare.js', library, 'list')));
  console.log(`  ${placed} positions; bare SQLite lists every id in ${bare.toFixed(0)} ms`);
  for (const [name, all] of Object.entries(times)) {
    console.log(`  ${name.padEnd(14)} ${median(all).toFixed(0)} ms, at worst ${Math.max(...all).toFixed(0)}`);
  }
  const ratio = Math.max(...times['move or zoom']) / bare;
  return [{ target: `a move of the map within 1.5 times that listing: ${ratio.toFixed(2)}`, met: ratio <= 1.5 }];
}
