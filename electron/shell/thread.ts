import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { LibraryEvent } from '#shared/events';
import { type Failure, type Reply, noteError, unexpected } from '#shared/refusal';
import { cacheFolder } from '../../bin/runtime.js';
import type { FromThread, Request, ToThread } from './thread-messages.ts';

const died = unexpected('part of Homereel stopped before it could finish. Your files are safe. Please try again.');
export const closed: Failure = { code: 'cancelled', message: 'The library was closed.' };

/** A session that takes longer to close is cut off, which a library survives as it does a crash. */
const closingMs = 3_000;

/** One life of a `library-thread`. Every request gets a reply, however that life ends. */
export class Thread {
  readonly #worker = new Worker(join(import.meta.dirname, 'library-thread.js'), {
    env: { ...process.env, HOMEREEL_FOR_WINDOW: '1', NODE_COMPILE_CACHE: join(cacheFolder(), 'compiled') },
  });
  readonly #waiting = new Map<number, (reply: Reply<unknown>) => void>();
  #nextId = 0;
  #ending: Failure | null = null;

  constructor(onEvent: (event: LibraryEvent) => void, onDeath: () => void) {
    this.#worker.on('message', (message: FromThread) => {
      if ('event' in message) return onEvent(message.event);
      this.#waiting.get(message.id)?.(message.reply);
      this.#waiting.delete(message.id);
    });
    this.#worker.on('error', noteError);
    this.#worker.on('exit', () => {
      const error = (this.#ending ??= died);
      for (const resolve of this.#waiting.values()) resolve({ ok: false, error });
      this.#waiting.clear();
      if (error === died) onDeath();
    });
  }

  ask(request: Request): Promise<Reply<unknown>> {
    if (this.#ending) return Promise.resolve({ ok: false, error: this.#ending });
    const message: ToThread = { id: this.#nextId++, request };
    return new Promise((resolve) => {
      this.#worker.postMessage(message);
      this.#waiting.set(message.id, resolve);
    });
  }

  async end(): Promise<void> {
    const closing = this.ask({ type: 'close' });
    this.#ending ??= closed;
    await Promise.race([closing, sleep(closingMs, undefined, { ref: false })]);
    await this.#worker.terminate();
  }
}
