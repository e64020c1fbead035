// The window at 5,000, 50,000 and 500,000 items.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withDisplay } from '../e2e/support/display.js';
import { browse, scroll, search, tag, view } from './scale/evening.js';
import { onElectronsNode, seededLibrary } from './scale/libraries.js';
import { longestBlock, megabytesOf, openWindow, secondsToLaunch } from './scale/window.js';
import { median } from './support/measure.js';

const sizes = [5_000, 50_000, 500_000];
const frame = 1000 / 60;

const p95 = (values) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.95) - 1];
const share = (frames) => (100 * frames.filter((time) => time <= 20).length) / frames.length;
const ms = (time) => `${time.toFixed(0)} ms`;

/** The day's backup is taken as made, or closing would start a copy of the whole catalogue. */
function skipBackup(library) {
  const backups = join(library, '.homereel/backups');
  mkdirSync(backups, { recursive: true });
  writeFileSync(join(backups, `daily-${new Date().toLocaleDateString('sv')}.sqlite`), '');
}

/** Each part has a window of its own, which closes before the catalogue's first backup is due. */
async function inWindow(library, display, figures, name, work) {
  const { app, page } = await openWindow(library, display);
  try {
    await sleep(2_000);
    figures.blocks.launch = Math.max(figures.blocks.launch ?? 0, await longestBlock(app));
    figures[name] = await work(page, app);
    figures.blocks[name] = await longestBlock(app);
  } finally {
    await app.close();
  }
}

async function measure(library, size, display) {
  const figures = { blocks: {}, tagged: size / 5 };
  const part = (name, work) => inWindow(library, display, figures, name, work);
  await part('memory', async (page, app) => {
    await browse(page);
    await sleep(2_000);
    return megabytesOf(app.process().pid);
  });
  // The machine's speed changes within seconds, so each baseline is taken by turns with what it is held against.
  async function beside(name, work, ...args) {
    const times = [];
    const bare = async () => times.push(...JSON.parse(await onElectronsNode('bare.js', library, ...args)));
    await part(name, (page) => work(page, bare));
    return median(times);
  }
  figures.listing = await beside('search', search, 'list');
  await part('scroll', scroll);
  await part('view', view);
  const tagging = (page, bare) => tag(page, figures.tagged, 3, bare);
  figures.inserting = await beside('tag', tagging, 'insert', figures.tagged);
  return figures;
}

function print(size, { launches, memory, listing, inserting, blocks, tagged, ...parts }) {
  const line = (name, text) => console.log(`    ${name.padEnd(22)} ${text}`);
  console.log(`  ${size.toLocaleString('en')} items`);
  line(
    'launch',
    `${median(launches).toFixed(2)} s, the median of ${launches.map((each) => each.toFixed(2)).join(' ')}`,
  );
  line('memory', `${memory.toFixed(0)} MB`);
  for (const [kind, times] of Object.entries(parts.search)) {
    line(
      kind,
      `95% of ${times.length} keys in ${ms(p95(times))}, half in ${ms(median(times))}; SQLite lists all in ${ms(listing)}`,
    );
  }
  for (const name of ['wheel', 'scrubber']) {
    line(
      name,
      `${share(parts.scroll[name]).toFixed(0)}% of frames in 20 ms; at rest ${share(parts.scroll.still).toFixed(0)}%`,
    );
  }
  line('next photo', `95% in ${ms(p95(parts.view))}, half in ${ms(median(parts.view))}`);
  const { tagging, undoing, frames } = parts.tag;
  line(
    `tagging ${tagged}`,
    `${ms(median(tagging))}, undoing ${ms(median(undoing))}; SQLite inserts in ${ms(inserting)}; longest frame ${ms(Math.max(...frames))}`,
  );
  line(
    'main process held up',
    Object.entries(blocks)
      .map(([name, time]) => `${name} ${ms(time)}`)
      .join(', '),
  );
}

function targets(all) {
  const [small, large] = [all[0], all.at(-1)];
  const atMost = (name, ratio, most) => ({
    target: `${name}, at most ${most} times: ${ratio.toFixed(2)}`,
    met: ratio <= most,
  });
  const { 'words that match most': broad, ...others } = large.search;
  return [
    { target: 'a full first screen in under 2 s', met: median(large.launches) < 2 },
    atMost('launch against the smallest library', median(large.launches) / median(small.launches), 1.5),
    atMost('a key against listing all', p95(Object.values(others).flat()) / large.listing, 1.5),
    atMost('a key that matches most against listing all', p95(broad) / large.listing, 2.5),
    { target: '95% of frames in 20 ms, by the wheel', met: share(large.scroll.wheel) >= 95 },
    { target: '95% of frames in 20 ms, by the scrubber', met: share(large.scroll.scrubber) >= 95 },
    { target: 'the last item is reached at every size', met: all.every((each) => each.scroll.reachesLast) },
    { target: 'the next photo within two frames', met: p95(large.view) <= 2 * frame },
    atMost('tagging against inserting', median(large.tag.tagging) / large.inserting, 2),
    atMost('undoing against inserting', median(large.tag.undoing) / large.inserting, 2),
    { target: 'the main process is never held up for 50 ms', met: Math.max(...Object.values(large.blocks)) < 50 },
    atMost('memory against the smallest library', large.memory / small.memory, 1.3),
  ];
}

export default async function scale({ rounds }) {
  const libraries = [];
  for (const size of sizes) libraries.push(await seededLibrary(size));
  libraries.forEach(skipBackup);
  return withDisplay(async (display) => {
    const launches = sizes.map(() => []);
    // The first round only warms the caches.
    for (let round = 0; round <= rounds; round++) {
      for (const [at, library] of libraries.entries()) {
        const seconds = await secondsToLaunch(library, display);
        if (round > 0) launches[at].push(seconds);
      }
    }
    const all = [];
    for (const [at, size] of sizes.entries()) {
      all.push({ ...(await measure(libraries[at], size, display)), launches: launches[at] });
      print(size, all[at]);
    }
    return targets(all);
  });
}
