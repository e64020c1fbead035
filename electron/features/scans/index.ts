import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Handlers, LibraryView } from '#core/feature';
import type { RunOptions } from '#core/pool/index';
import type { PrintPlan, Split, scanCommands } from '#shared/commands/scans';
import { Refusal, toFailure } from '#shared/refusal';
import { count } from '#shared/words';
import { refuseTrashed } from '../clips/index.ts';
import { editItems, readItem, readItems, sourceOf, withSource } from '../items/index.ts';
import { printsOf, setPrints } from './prints.ts';

/** A print stands for its scan. */
function scanOf(db: ReadDb, id: number): number {
  if (!sourceOf(db, id).file.type.startsWith('image/'))
    throw new Refusal('usage', `Item ${id} is a video, not a scan.`);
  const scan = db.value(sql`SELECT scan FROM print WHERE item = ${id}`) ?? id;
  refuseTrashed(db, scan);
  return scan;
}

function findPrints(library: LibraryView, scan: number, options?: RunOptions) {
  const source = sourceOf(library.db, scan);
  const { width, height } = source.file;
  return withSource(library, source, ({ path }) => library.pool.run('findPrints', { path, width, height }, options));
}

export const scanHandlers: Handlers<typeof scanCommands> = {
  'scans.get'(library, { id }) {
    const scan = scanOf(library.db, id);
    const { width, height } = sourceOf(library.db, scan).file;
    return {
      item: readItem(library, scan),
      size: { width, height },
      prints: readItems(library, printsOf(library.db, scan)),
    };
  },

  'scans.find': (library, { id }) => findPrints(library, scanOf(library.db, id), { urgent: true }),

  'scans.split': (library, { scans, restored }) =>
    library.jobs.run({ kind: 'scan.split', label: 'Finding prints', edits: true }, async ({ signal, report }) => {
      const { db, gate } = library;
      const seen = new Set<number>();
      const plans = new Map<number, { prints: PrintPlan[]; sha256: string; leftOut?: boolean }>();
      const left: Split['left'] = [];
      async function plan({ id, prints: given, leftOut }: (typeof scans)[number]) {
        const scan = scanOf(db, id);
        if (seen.has(scan)) return;
        seen.add(scan);
        if (!given && printsOf(db, scan).length > 0) return;
        const { sha256, name } = sourceOf(db, scan).file;
        const prints = given ?? (await findPrints(library, scan, { signal })).map((corners) => ({ corners }));
        if (prints.length > 0 || printsOf(db, scan).length > 0) plans.set(scan, { prints, sha256, leftOut });
        else if (!given)
          left.push({ id, reason: `${name} has no separate prints on it, so it stays as it is.`, failed: false });
      }
      for (const [done, asked] of scans.entries()) {
        report({ done, total: scans.length, fraction: done / scans.length });
        await plan(asked).catch((error: unknown) => {
          if (scans.length === 1 && !signal.aborted) throw error;
          left.push({ id: asked.id, reason: toFailure(error).message, failed: true });
        });
        if (signal.aborted) throw new Refusal('cancelled', 'It was cancelled.');
      }
      gate.change(
        (tx) => {
          let created = 0;
          for (const [scan, { prints, sha256, leftOut }] of plans) {
            const unchanged =
              tx.get(sql`SELECT 1 FROM item WHERE id = ${scan} AND NOT trashed`) &&
              sourceOf(tx, scan).file.sha256 === sha256;
            if (!unchanged) {
              left.push({ id: scan, reason: `Item ${scan} changed while it was being searched.`, failed: true });
              continue;
            }
            created += setPrints(tx, scan, prints, restored);
            // It still shows the print, and would go to whoever comes to see the others.
            if (leftOut) editItems(tx, [scan], { audience: 'private' });
          }
          return created;
        },
        (created) =>
          created > 0
            ? `Cut ${count(created, 'print')} from ${count(plans.size, 'scan')}`
            : `Adjusted the prints of ${count(plans.size, 'scan')}`,
      );
      return {
        prints: readItems(
          library,
          [...seen].flatMap((scan) => printsOf(db, scan)),
        ),
        left,
      };
    }),
};
