// Real libraries for the features' tests.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { onTestFinished, vi } from 'vitest';
import { openLibrary } from '../electron/features/index.ts';
import { lendPool } from './lent-pool.js';
import { filesIn, makePhotos, tempFolder } from './media.js';
import { aged } from './workers.js';

/** A new library, or the one in `folder`, open for writing until the test ends. */
export async function openTestLibrary(folder = join(tempFolder(), 'Library'), { onEvent, rescue } = {}) {
  const events = [];
  const heard = (event) => {
    events.push(event);
    onEvent?.(event);
  };
  const open = (how) =>
    openLibrary(folder, { access: 'write', create: true, onEvent: heard, pool: lendPool(), ...how });
  let session = await open({ rescue });
  const call = (name, input = {}) => session.call(name, input);
  const close = async () => {
    await session?.close();
    session = null;
  };
  onTestFinished(close);
  return {
    folder,
    events,
    call,
    close,
    resume: () => session.resume(),
    async reopen() {
      await close();
      session = await open();
    },
    import: (paths, options) => call('import.run', { paths: [paths].flat(), ...options }),
    edit: (ids, edits) => call('items.edit', { selection: { ids: [ids].flat() }, ...edits }),
    /** The ids that the window would show. */
    find: async (view) => [...(await call('items.find', view)).ids],
    show: (item) => call('items.show', { item }),
    titles: async (query = '', view) => (await call('items.list', { query, ...view })).map(({ title }) => title),
    /** What is below one of its folders once the mover has finished. */
    async files(below = 'Originals') {
      await call('library.settle');
      return filesIn(join(folder, below));
    },
    /** Waits until the open review has been read, and gives it with the rows of a tab. */
    async reviewed(tab = 'new') {
      await vi.waitUntil(async () => (await call('import.review')).stage === 'ready', { timeout: 60_000 });
      const rows = await call('import.rows', { ids: await call('import.rowIds', { tab }) });
      return { ...(await call('import.review')), rows };
    },
  };
}

let plainPhotos = [];
const imported = new Map();

/** A library with photos titled `photo-001` and on, whose ids count from 1. Each size is imported once, then copied. */
export async function libraryOf(count) {
  if (!imported.has(count)) {
    if (plainPhotos.length < count) plainPhotos = makePhotos(tempFolder(), Math.max(count, 12)).map(aged);
    const first = await openTestLibrary();
    await first.import(plainPhotos.slice(0, count));
    await first.close();
    imported.set(count, first.folder);
  }
  const folder = join(tempFolder(), 'Library');
  cpSync(imported.get(count), folder, { recursive: true, preserveTimestamps: true });
  return openTestLibrary(folder);
}

/** Opens a library's catalogue directly, to see or to break what the commands do not show. */
export function withCatalogue(folder, work) {
  const db = new Database(join(folder, '.homereel', 'catalogue.sqlite'));
  try {
    return work(db);
  } finally {
    db.close();
  }
}
