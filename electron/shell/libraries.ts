import { realpath } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { recentLibraries, rememberLibrary } from '#core/preferences';
import type { Call, Output } from '#shared/commands/index';
import type { LibraryEvent } from '#shared/events';
import { Refusal, toFailure } from '#shared/refusal';
import type { OpenLibrary, ShellState } from '#shared/shell';
import { Connection } from './connection.ts';
import { type Lane, laneOf } from './lanes.ts';
import type { Opening } from './thread-messages.ts';

type Connections = Record<Lane, Connection>;

export const describe = (folder: string): OpenLibrary => ({ folder, name: basename(folder) || folder });

const real = (folder: string) => realpath(folder).catch(() => folder);

const closeAll = (connections: Connections) => Promise.all(Object.values(connections).map((each) => each.close()));

/** Holds the one library that the window has open, and routes commands to its threads. */
export class Libraries {
  readonly #onEvent: (event: LibraryEvent) => void;
  readonly #onLeave: () => void;
  #current: { folder: string; connections: Connections } | null = null;
  #failure: ShellState['failure'] = null;
  /** Openings and closings take turns. */
  #turn: Promise<unknown> = Promise.resolve();

  /** `onLeave` is called when a library stops being the open one. */
  constructor(onEvent: (event: LibraryEvent) => void, onLeave: () => void) {
    this.#onEvent = onEvent;
    this.#onLeave = onLeave;
  }

  async state(): Promise<Pick<ShellState, 'library' | 'failure'>> {
    await this.#turn;
    return { library: this.#current && describe(this.#current.folder), failure: this.#failure };
  }

  /** Opens the library that was asked for, or else the last one. */
  start(asked: string | undefined): void {
    const known = recentLibraries();
    const folder = asked ? resolve(asked) : known[0];
    if (!folder) return;
    // Where a known library is missing, its drive is unplugged; an empty one in its place would look like a loss.
    void this.#inTurn(() =>
      this.#switchTo(folder, { create: !known.includes(folder) }).catch((error: unknown) => {
        this.#failure = { ...toFailure(error), folder };
      }),
    );
  }

  /** If the folder cannot be opened, the library that was open stays so. */
  open(folder: string, how: Opening): Promise<OpenLibrary> {
    return this.#inTurn(() => this.#switchTo(resolve(folder), how));
  }

  readonly call: Call = async (name, input) => {
    if (!this.#current) await this.#turn;
    if (!this.#current) throw new Refusal('no-library', 'No library is open.');
    const { connections } = this.#current;
    try {
      return (await connections[laneOf(name, input)].call(name, input)) as Output<typeof name>;
    } catch (error) {
      if (toFailure(error).code === 'library-damaged') this.#giveUp(connections);
      throw error;
    }
  };

  /** No more is written to a damaged catalogue. The window then offers its backup. */
  #giveUp(connections: Connections) {
    void this.#inTurn(async () => {
      if (this.#current?.connections !== connections) return;
      this.#failure = { code: 'library-damaged', message: 'Its catalogue is damaged.', folder: this.#current.folder };
      this.#current = null;
      this.#onLeave();
      await closeAll(connections);
      this.#onEvent({ type: 'damaged' });
    });
  }

  close(): Promise<void> {
    return this.#inTurn(async () => {
      const last = this.#current;
      this.#current = null;
      this.#onLeave();
      if (last) await closeAll(last.connections);
    });
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  async #switchTo(folder: string, how: Opening): Promise<OpenLibrary> {
    const last = this.#current;
    if (last && !how.rescue && (await real(last.folder)) === (await real(folder))) return describe(last.folder);

    const onEvent = (event: LibraryEvent) => {
      if (this.#current?.connections !== connections && event.type !== 'making') return;
      if (event.type === 'damaged') this.#giveUp(connections);
      else this.#onEvent(event);
    };
    const connections: Connections = {
      writer: new Connection(folder, 'writer', onEvent),
      reader: new Connection(folder, 'reader', onEvent),
      media: new Connection(folder, 'media', onEvent),
      // Their first calls open these.
      counts: new Connection(folder, 'counts', onEvent),
      slow: new Connection(folder, 'slow', onEvent),
    };
    const opening = connections.writer.open(how);
    // The writer creates or migrates the catalogue. A reader that fails is opened again by its first call, which says why.
    for (const each of [connections.reader, connections.media]) each.open({}, opening).catch(() => {});
    await opening;
    // While the page loads, so that the order of all items is in memory when it asks.
    connections.reader.call('items.find', { query: 'id:0' }).catch(() => {});

    this.#current = { folder, connections };
    this.#failure = null;
    if (last) this.#onLeave();
    if (last) await closeAll(last.connections);
    rememberLibrary(folder);
    return describe(folder);
  }
}
