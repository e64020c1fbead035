import { spawn } from 'node:child_process';
import type { StreamPlan } from '#shared/commands/media';

interface Patience {
  /** For the program to write something that is waited for. */
  silentMs: number;
  /** For the window to read on. A paused player must not keep its tape open for ever; it asks again when it plays. */
  unreadMs: number;
}

/** Runs the programs whose output the window reads, and sees that none outlives its reader. */
export class Streams {
  readonly #patience: Patience;
  readonly #running = new Set<() => void>();
  #round = 0;

  constructor(patience: Patience = { silentMs: 30_000, unreadMs: 120_000 }) {
    this.#patience = patience;
  }

  /** The program's output, read only as fast as it is taken. It ends in an error unless the program succeeds. */
  async open(planning: Promise<StreamPlan>): Promise<ReadableStream<Uint8Array>> {
    const round = this.#round;
    const { program, args } = await planning;
    if (round !== this.#round) return new ReadableStream({ start: (reader) => reader.close() });

    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'], windowsHide: true });
    const succeeded = new Promise<boolean>((resolve) => {
      child.on('exit', (code) => resolve(code === 0)).on('error', () => resolve(false));
    });
    const chunks: AsyncIterator<Buffer> = child.stdout[Symbol.asyncIterator]();
    let timer: NodeJS.Timeout | undefined;
    const end = () => {
      clearTimeout(timer);
      this.#running.delete(end);
      child.kill('SIGKILL');
      child.stdout.destroy();
    };
    const allow = (ms: number) => {
      clearTimeout(timer);
      if (this.#running.has(end)) timer = setTimeout(end, ms);
    };
    this.#running.add(end);
    allow(this.#patience.unreadMs);

    const pull = async (reader: ReadableStreamDefaultController<Uint8Array>) => {
      allow(this.#patience.silentMs);
      const next = await chunks.next().catch(() => null);
      if (next && !next.done) {
        allow(this.#patience.unreadMs);
        return reader.enqueue(next.value);
      }
      const whole = next !== null && (await succeeded);
      end();
      if (!whole) throw new Error('The stream broke off.');
      reader.close();
    };
    return new ReadableStream({ pull, cancel: end }, { highWaterMark: 0 });
  }

  /** Also those that have been asked for and have yet to start. */
  endAll(): void {
    this.#round++;
    for (const end of this.#running) end();
  }
}
