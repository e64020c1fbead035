import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { whereIs } from '#core/files/copies';
import type { JobControl } from '#core/jobs';
import type { RunOptions } from '#core/pool/index';
import type { Delivered } from '#shared/commands/export';
import { Refusal, toFailure } from '#shared/refusal';
import type { SiteItem } from '#shared/site/model';
import { type Source, sourceOf } from '../items/index.ts';
import type { Delivery, Parcel } from './delivery.ts';

/** What a parcel is made from. */
export interface Makings {
  library: Library;
  item: SiteItem;
  source: Source;
  options: RunOptions;
}

/** One item's files, for one place in the export. */
export interface Order<Info> {
  item: SiteItem;
  parcel(makings: Makings): Parcel<Info>;
  arrived(info: Info): void;
}

/** A photo takes about as long as this many seconds of video. */
const photoSeconds = 1;
/** ffmpeg uses every core by itself, but for its start and end. */
const videosAtOnce = 2;

/** One run of an export or a publish. */
export class Round {
  readonly failed = new Map<number, Delivered['failed'][number]>();
  readonly warnings = new Set<string>();
  readonly library: Library;
  readonly delivery: Delivery;
  readonly #job: JobControl;

  constructor(library: Library, delivery: Delivery, job: JobControl) {
    [this.library, this.delivery, this.#job] = [library, delivery, job];
  }

  stopIfCancelled(): void {
    if (this.#job.signal.aborted)
      throw new Refusal('cancelled', 'It was cancelled. What was there before still works.');
  }

  /**
   * Converting may take hours, in which something may be made private. So `work` runs again if the library was edited
   * meanwhile, which costs little, and its last result is what is handed over.
   */
  async untilSettled<Result>(work: () => Promise<Result>): Promise<Result> {
    const newest = () => this.library.db.value(sql`SELECT max(id) FROM step WHERE state IN ('done', 'sealed')`);
    for (let tries = 1; ; tries++) {
      const before = newest();
      this.delivery.forget();
      this.failed.clear();
      const result = await work();
      if (newest() === before || tries === 5) return result;
    }
  }

  /** One item that fails does not stop the others. Two orders for one item are never made at once. */
  async fulfil<Info>(orders: Order<Info>[]): Promise<void> {
    const weight = ({ item }: Order<Info>) => item.duration ?? photoSeconds;
    const whole = orders.reduce((sum, order) => sum + weight(order), 0) || 1;
    const through = { done: 0, seconds: 0 };
    const broken = new AbortController();
    const signal = AbortSignal.any([this.#job.signal, broken.signal]);
    const report = (extra = 0) =>
      this.#job.report({ done: through.done, total: orders.length, fraction: (through.seconds + extra) / whole });

    const run = async (queue: Order<Info>[][]) => {
      for (let same = queue.pop(); same && !signal.aborted; same = queue.pop()) {
        for (const order of same) {
          await this.#fulfilOne(order, { signal, onProgress: report });
          through.done++;
          through.seconds += weight(order);
          report();
          await this.delivery.flushIfDue();
        }
      }
    };
    for (const [kind, atOnce] of [['photo', this.library.pool.size * 2] as const, ['video', videosAtOnce] as const]) {
      const queue = [
        ...Map.groupBy(
          orders.filter(({ item }) => item.kind === kind),
          ({ item }) => item.id,
        ).values(),
      ].reverse();
      await Promise.all(
        Array.from({ length: atOnce }, () => run(queue).catch((error: unknown) => broken.abort(error))),
      );
    }
    this.stopIfCancelled();
    broken.signal.throwIfAborted();
    await this.delivery.flush();
  }

  async #fulfilOne<Info>(order: Order<Info>, options: RunOptions) {
    const { library } = this;
    const { item } = order;
    try {
      const source = sourceOf(library.db, item.id);
      order.arrived(await this.delivery.deliver(order.parcel({ library, item, source, options })));
      const { path, availability } = whereIs(library, source.file.id);
      if (availability === 'missing')
        this.warnings.add(`${path} is missing, so “${item.title}” goes as it was last converted.`);
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code === 'cancelled' || code === 'disk-full') throw error;
      this.failed.set(item.id, { id: item.id, title: item.title, reason: message });
    }
  }

  async finish(): Promise<Delivered & { paths: string[] }> {
    this.stopIfCancelled();
    const done = await this.delivery.finish();
    return { ...done, failed: [...this.failed.values()], warnings: [...this.warnings, ...done.warnings] };
  }
}
