import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Handlers, Hooks, Library, LibraryView } from '#core/feature';
import { statOf } from '#core/files/disk';
import { realPlace } from '#core/files/volumes';
import type { JobControl } from '#core/jobs';
import { layoutOf } from '#core/layout';
import type { exportCommands } from '#shared/commands/export';
import { Refusal, toFailure } from '#shared/refusal';
import { type SiteItem, withoutItems } from '#shared/site/model';
import { choose, noteHanded, siteOf, viewerNamed } from '../audience/index.ts';
import { sourceOf } from '../items/index.ts';
import { refuseNearStore } from '../stores/index.ts';
import { copyBytes } from './copies.ts';
import { Delivery, type Sealing } from './delivery.ts';
import { type Destination, folderDestination, removeIfEmpty } from './destination.ts';
import { downloadBytes } from './download.ts';
import { plainOrders } from './plain.ts';
import { Round } from './round.ts';
import { ClearSite } from './site.ts';
import { refuseOtherZip, writeZip } from './zip.ts';

export { digestOf, webCopy } from './copies.ts';
export { type Parcel, writeInto } from './delivery.ts';
export { originalExtension, withDownload } from './download.ts';
export { captionOf, contentOf } from './parcels.ts';
export type { Makings, Order } from './round.ts';
export { writeText } from './site.ts';
export { ClearSite, type Destination, Round, folderDestination };

const bytesOfPage = 3_000;
const bytesOfGallery = 100_000;

export function siteBytes(library: LibraryView, items: SiteItem[], originals: boolean): number {
  const each = items.map((item) => {
    const source = sourceOf(library.db, item.id);
    return copyBytes(library, item, source, true) + bytesOfPage + (originals ? downloadBytes(source) : 0);
  });
  return Math.round(each.reduce((sum, bytes) => sum + bytes, bytesOfGallery));
}

/** Inside it, an export would be taken for the library's own files; around it, the library would be handed over too. */
export function outsideLibrary({ db, layout }: LibraryView, typed: string): string {
  const to = resolve(typed);
  refuseNearStore(db, to);
  const [library, place] = [realPlace(layout.root), realPlace(to)];
  if (layoutOf(library).relative(place) === null && layoutOf(place).relative(library) === null) return to;
  throw new Refusal('usage', `${to} is inside the library, or holds it. Choose a folder apart from it.`);
}

/** One at a time, since they share the library's scratch folder and its converted copies. */
export function asJob<Result>(
  library: Library,
  kind: 'export' | 'publish',
  to: string,
  work: (job: JobControl) => Promise<Result>,
) {
  if (library.jobs.list().some((job) => job.kind === 'export' || job.kind === 'publish')) {
    throw new Refusal('busy', 'Another export is under way. Wait for it, or cancel it.');
  }
  return library.jobs.run({ kind, label: kind === 'export' ? 'Exporting' : 'Publishing' }, async (job) => {
    try {
      return await work(job);
    } catch (error) {
      if (job.signal.aborted) throw new Refusal('cancelled', 'It was cancelled. What was there before still works.');
      const { code, message } = toFailure(error);
      throw error instanceof Refusal && code !== 'disk-full'
        ? error
        : new Refusal(code, `Cannot write to ${to}. ${message}`);
    } finally {
      clearScratch(library);
    }
  });
}

const clearScratch = ({ layout }: Library) => rmSync(layout.outgoing, { recursive: true, force: true });

export async function inRound<Result>(
  library: Library,
  job: JobControl,
  { to, sealing }: { to: Destination; sealing?: Sealing },
  work: (round: Round) => Promise<Result>,
): Promise<Result> {
  const delivery = await Delivery.open(to, sealing);
  try {
    return await work(new Round(library, delivery, job));
  } finally {
    await delivery.close();
  }
}

function refusePlainOriginals(as: string, originals: boolean) {
  if (as === 'files' && originals) throw new Refusal('usage', 'Originals go only with a site, not with plain files.');
}

export const exportHandlers: Handlers<typeof exportCommands> = {
  'export.size'(library, { viewer, albums, stacks, originals, as }) {
    const { db } = library;
    refusePlainOriginals(as, originals);
    const site = siteOf(db, choose(db, [viewerNamed(db, viewer)], albums, stacks));
    if (as === 'site') return { bytes: siteBytes(library, site.items, originals) };
    const each = plainOrders(site).map(({ item }) => copyBytes(library, item, sourceOf(db, item.id), false));
    return { bytes: Math.round(each.reduce((sum, bytes) => sum + bytes, 0)) };
  },

  'export.run'(library, { viewer, albums, stacks, positions, originals, as, to: typed }) {
    const { db, gate, layout } = library;
    refusePlainOriginals(as, originals);
    const chosen = () => choose(db, [viewerNamed(db, viewer)], albums, stacks);
    chosen();
    const to = outsideLibrary(library, typed);
    const zipped = /\.zip$/i.test(to) && !statOf(to)?.isDirectory();
    if (zipped) refuseOtherZip(to);
    const folder = zipped ? join(layout.outgoing, 'zip') : to;
    const isNew = !statOf(folder);

    async function fill(round: Round) {
      if (as === 'site') round.delivery.refuseTaken('index.html');
      const { choice, site, pages } = await round.untilSettled(async () => {
        const now = chosen();
        const whole = siteOf(db, now, { positions });
        const clear = as === 'site' ? new ClearSite(whole) : null;
        await round.fulfil<unknown>(clear?.orders(originals) ?? plainOrders(whole));
        return { choice: now, site: whole, pages: clear };
      });
      await pages?.writePages(round);
      return { choice, site: withoutItems(site, new Set(round.failed.keys())), ...(await round.finish()) };
    }

    return asJob(library, 'export', to, async (job) => {
      const { choice, site, paths, ...report } = await inRound(
        library,
        job,
        { to: folderDestination(folder) },
        fill,
      ).finally(() => isNew && removeIfEmpty(folder));
      if (zipped) await writeZip(folder, paths, to, job.signal);
      gate.record((facts) => noteHanded(facts, choice, site));
      library.emit({ type: 'facts' });
      return { items: site.items.map(({ id }) => id), withheld: choice.withheld.map(({ id }) => id), ...report, to };
    });
  },
};

export const exportHooks: Hooks = { recover: clearScratch };
