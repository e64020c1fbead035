import type { CommandName, Input } from '#shared/commands/index';
import type { LibraryEvent } from '#shared/events';
import { Refusal, toReply, unwrap } from '#shared/refusal';
import type { Lane } from './lanes.ts';
import type { Opening } from './thread-messages.ts';
import { closed, Thread } from './thread.ts';

/** After this many deaths a thread waits to be called, so that work which kills it cannot loop. */
const promptRestarts = 3;

/** A session in a thread, which is started again if it dies. */
export class Connection {
  readonly #folder: string;
  readonly #lane: Lane;
  readonly #onEvent: (event: LibraryEvent) => void;
  #thread: Thread | null = null;
  #opened: Promise<Thread> | null = null;
  #deaths = 0;
  #closed = false;

  constructor(folder: string, lane: Lane, onEvent: (event: LibraryEvent) => void) {
    this.#folder = folder;
    this.#lane = lane;
    this.#onEvent = onEvent;
  }

  /**
   * Only the first opening may create: by a later one, an empty folder means that the drive is gone. The thread starts
   * at once, but leaves the library alone until `after`.
   */
  open(how: Opening = {}, after?: Promise<unknown>): Promise<Thread> {
    if (this.#closed) return Promise.reject(new Refusal(closed.code, closed.message));
    return (this.#opened ??= this.#start(how, after));
  }

  async call(name: CommandName, input: Input<CommandName>): Promise<unknown> {
    const thread = await this.open();
    return unwrap(await thread.ask({ type: 'call', name, input }));
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#thread?.end();
  }

  async #start(how: Opening, after?: Promise<unknown>): Promise<Thread> {
    let wasOpen = false;
    const thread = new Thread(this.#onEvent, () => wasOpen && this.#restart());
    this.#thread = thread;
    const access = this.#lane === 'writer' ? 'write' : 'read';
    const givesWay = this.#lane === 'counts' || this.#lane === 'slow';
    const waited = await toReply(() => after);
    const reply = waited.ok
      ? await thread.ask({ type: 'open', folder: this.#folder, access, givesWay, ...how })
      : waited;
    wasOpen = reply.ok;
    if (!reply.ok) {
      await thread.end();
      this.#opened = null;
    }
    unwrap(reply);
    return thread;
  }

  #restart() {
    this.#opened = null;
    // Its jobs died with it.
    if (this.#lane === 'writer') this.#onEvent({ type: 'jobs', jobs: [] });
    // If this fails, the next call tries again and reports why.
    if (++this.#deaths <= promptRestarts) this.open().catch(() => {});
  }
}
