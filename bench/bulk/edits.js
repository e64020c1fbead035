// ELECTRON_RUN_AS_NODE=1 electron edits.js LIBRARY
// Prints a line of JSON for each bulk edit of every item: its seconds, and those of them on the processor.
import { openLibrary } from '../../electron/features/index.ts';

const session = await openLibrary(process.argv[2], { access: 'write' });
const { call } = session;
const ids = Array.from((await call('items.find', {})).ids);
const selection = { ids, stacks: true };

async function timed(work) {
  const [start, used] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(used);
  return { result, seconds: (performance.now() - start) / 1e3, processor: (user + system) / 1e6 };
}

/** Each is undone, so that the next finds the same library. */
async function measure(name, edit, preview) {
  const previewed = preview && (await timed(preview));
  const { result, ...step } = await timed(edit);
  const moves = await timed(() => call('library.settle', {}));
  await call('history.undo', {});
  await call('library.settle', {});
  console.log(
    JSON.stringify({ name, changed: result.changed, preview: previewed?.seconds, ...step, moves: moves.seconds }),
  );
}

function bulk(name, what, edit, sort) {
  const input = { selection, edit, sort, listed: 40 };
  return measure(
    name,
    () => call(`bulk.${what.toLowerCase()}`, input),
    () => call(`bulk.preview${what}`, input),
  );
}

// Otherwise the first edit would also bring the files to where the templates want them.
await call('filing.tidy', {});
await measure('one date', () => call('items.edit', { selection, date: '1992' }));
await bulk('shift', 'Dates', { how: 'shift', by: '+1 year' });
await bulk('spread', 'Dates', { how: 'spread', from: '1950', to: '1999' }, 'name');
await bulk('copy', 'Dates', { how: 'copy', from: 'previous' });
await measure('one title', () => call('items.edit', { selection, title: 'Box' }));
await bulk('number', 'Titles', { how: 'set', pattern: '{folder} {n}' });
await session.close();
