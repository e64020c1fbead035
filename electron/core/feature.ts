import type { z } from 'zod';
import type { Command, ResultOf } from '#shared/commands/define';
import type { LibraryEvent } from '#shared/events';
import type { ReadDb, WriteDb } from './catalogue/connection.ts';
import type { Gate, Tx } from './changes/gate.ts';
import type { Mover } from './files/mover.ts';
import type { Jobs } from './jobs.ts';
import type { Layout } from './layout.ts';
import type { Pool } from './pool/index.ts';

/** What a command that only reads is given. */
export interface LibraryView {
  db: ReadDb;
  layout: Layout;
  pool: Pool;
}

export interface Library extends LibraryView {
  gate: Gate;
  mover: Mover;
  jobs: Jobs;
  /** Checked, and on the disk when it resolves. */
  copyCatalogue(to: string, signal?: AbortSignal): Promise<void>;
  emit(event: LibraryEvent): void;
}

export type Handlers<Table extends Record<string, Command>> = {
  [Name in keyof Table]: (
    library: Table[Name]['access'] extends 'read' ? LibraryView : Library,
    input: z.output<Table[Name]['input']>,
  ) => ResultOf<Table[Name]> | Promise<ResultOf<Table[Name]>>;
};

/** How a feature takes part in the life of a library, besides answering commands. */
export interface Hooks {
  /** SQL functions, on every connection. What is not text passes through them unchanged. */
  functions?: Record<string, (text: string) => string | number | null>;
  /** Temporary tables and triggers, on the connection that writes. */
  triggers?: string;
  /** Makes the edits that follow from a step's edits, as part of that step. */
  follow?(tx: Tx, layout: Layout): void;
  /** Brings along the rows that are younger than the steps just undone or redone. Its edits are not logged. */
  replayed?(db: WriteDb): void;
  /** Brings what is derived up to date, after a step, an undo or a redo alike. */
  derive?(db: WriteDb): void;
  /** Called after each step, undo and redo. */
  changed?(library: Library): void;
  /** Clears up after a crash. It is quick: every writer runs it first. */
  recover?(library: Library): void;
  /** Carries on with jobs that a restart broke off. Only the window asks for it. */
  resume?(library: Library): void;
  /** The last work before the library closes, when its jobs have ended and its files are in place. */
  close?(library: Library): Promise<void>;
}
