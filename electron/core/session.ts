import { type Call, commands } from '#shared/commands/index';
import type { Rescue } from '#shared/commands/stores';
import type { LibraryEvent } from '#shared/events';
import { pathKey } from '#shared/paths/index';
import { Refusal, toFailure } from '#shared/refusal';
import type { Connection } from './catalogue/connection.ts';
import { migrations, versionOf } from './catalogue/migrations.ts';
import { findOrStartLibrary, lockLibrary, openForReading, openForWriting } from './catalogue/open.ts';
import { copyCatalogue } from './catalogue/soundness.ts';
import { Gate } from './changes/gate.ts';
import { dispatch } from './dispatch.ts';
import type { Handlers, Hooks, Library } from './feature.ts';
import { Mover, hasUnfinishedMoves } from './files/mover.ts';
import { Jobs } from './jobs.ts';
import { type Layout, layoutOf } from './layout.ts';
import { type Pool, createPool } from './pool/index.ts';

export interface Session {
  folder: string;
  call: Call;
  resume(): void;
  /** Stops the jobs, and waits until the files are in place. */
  close(): Promise<void>;
}

export interface SessionOptions {
  access: 'read' | 'write';
  create?: boolean;
  /** Brings its catalogue back first. */
  rescue?: Rescue;
  onEvent?: (event: LibraryEvent) => void;
  /** A writer's workers, in place of new ones. */
  pool?: Pool;
}

export interface Features {
  handlers: Handlers<typeof commands>;
  hooks: Hooks[];
  rescue(layout: Layout, rescue: Rescue, jobs: Jobs): Promise<void>;
}

export async function openSession(folder: string, features: Features, options: SessionOptions): Promise<Session> {
  const layout = layoutOf(folder);
  try {
    if (options.rescue)
      await features.rescue(
        layout,
        options.rescue,
        new Jobs(([job = null]) => options.onEvent?.({ type: 'making', job })),
      );
    findOrStartLibrary(layout, options.create ?? false);
    return await (options.access === 'read' ? openReader(layout, features) : openWriter(layout, features, options));
  } catch (error) {
    const { code, message } = toFailure(error);
    const verb = options.rescue?.from === 'sidecars' ? 'rebuild' : options.rescue ? 'restore' : 'open';
    throw new Refusal(code, `Cannot ${verb} the library ${layout.root}. ${message}`);
  }
}

function addFunctions(db: Connection, { hooks }: Pick<Features, 'hooks'>) {
  for (const [name, body] of [{ functions: { path_key: pathKey } }, ...hooks].flatMap((hook) =>
    Object.entries(hook.functions ?? {}),
  )) {
    db.sqlite.function(name, { deterministic: true }, (text: unknown) =>
      typeof text === 'string' ? body(text) : text,
    );
  }
}

/** The gate of a connection that writes, with every feature's functions and triggers in place. */
export function gateOn(db: Connection, layout: Layout, hooks: Hooks[], committed: Library['emit']): Gate {
  const gate = new Gate(db, {
    follow: (tx) => hooks.forEach((hook) => hook.follow?.(tx, layout)),
    replayed: (handle) => hooks.forEach((hook) => hook.replayed?.(handle)),
    derive: (handle) => hooks.forEach((hook) => hook.derive?.(handle)),
    committed,
  });
  addFunctions(db, { hooks });
  db.sqlite.exec(hooks.map((hook) => hook.triggers ?? '').join(''));
  return gate;
}

async function openReader(layout: Layout, features: Features): Promise<Session> {
  const db = openForReading(layout);
  try {
    const outdated = versionOf(db) < migrations.length;
    if (outdated || hasUnfinishedMoves(db)) {
      await openWriter(layout, features, {}).then(
        (writer) => writer.close(),
        // A writer that is at work finishes its own moves.
        (error: unknown) => (outdated ? Promise.reject(error) : undefined),
      );
    }
  } catch (error) {
    db.sqlite.close();
    throw error;
  }
  addFunctions(db, features);
  const pool = createPool();
  const { call, drain } = dispatch(features.handlers, (name, handle) => {
    if (commands[name].access !== 'read') throw new Error(`${name} needs a library that is open for writing.`);
    return db.snapshot(() => handle({ db, layout, pool }));
  });
  return {
    folder: layout.root,
    call,
    resume() {},
    async close() {
      await Promise.all([drain(), pool.close()]);
      db.sqlite.close();
    },
  };
}

async function openWriter(
  layout: Layout,
  features: Features,
  { onEvent, pool }: Pick<SessionOptions, 'onEvent' | 'pool'>,
) {
  const unlock = lockLibrary(layout);
  let db: Connection | undefined;
  try {
    db = openForWriting(layout);
    return await startWriting(db, layout, features, pool ?? createPool(), (event) => onEvent?.(event), unlock);
  } catch (error) {
    db?.sqlite.close();
    unlock();
    throw error;
  }
}

async function startWriting(
  db: Connection,
  layout: Layout,
  features: Features,
  pool: Pool,
  announce: Library['emit'],
  unlock: () => void,
): Promise<Session> {
  const { hooks } = features;
  const emit: Library['emit'] = (event) => void (db.sqlite.open && announce(event));
  const gate = gateOn(db, layout, hooks, (event) => {
    emit(event);
    mover.wake();
    for (const hook of hooks) hook.changed?.(library);
  });
  const mover = new Mover(db, gate, layout, () => emit({ type: 'facts' }));
  const jobs = new Jobs((running) => emit({ type: 'jobs', jobs: running }));
  const library: Library = {
    db,
    layout,
    pool,
    gate,
    mover,
    jobs,
    emit,
    copyCatalogue: (to, signal) => copyCatalogue(db, to, signal),
  };
  await mover.settle();
  for (const hook of hooks) hook.recover?.(library);

  const { call, drain } = dispatch(features.handlers, (_, handle) => handle(library));
  return {
    folder: layout.root,
    call,
    resume: () => hooks.forEach((hook) => hook.resume?.(library)),
    async close() {
      await Promise.all([drain(), jobs.close()]);
      await Promise.all([mover.idle(), library.pool.close()]);
      for (const hook of hooks) await hook.close?.(library);
      db.sqlite.close();
      unlock();
    },
  };
}
