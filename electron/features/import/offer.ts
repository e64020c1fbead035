// How a watched folder reaches the review.
import { among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { type Arrival, addArrivals, recallChanged } from './arrivals.ts';
import { readerOf } from './reader.ts';
import { batchWith, openReview } from './rows.ts';

/** They join the review, or start one that is put aside. False while that is being added, when they have to wait. */
export function offer(library: Library, arrivals: Arrival[]): boolean {
  const open = openReview(library.db);
  if (open?.adding) return false;
  recall(
    library,
    arrivals.map(({ path }) => path),
  );
  const id = library.gate.record((db) => {
    const batch = open ?? batchWith(db, db.insert(sql`INSERT INTO import (reviewed, aside) VALUES (1, 1)`));
    addArrivals(db, library.layout, batch, arrivals);
    return batch.id;
  });
  library.emit({ type: 'review' });
  readerOf(library, id).wake();
  return true;
}

/** Takes files that have changed or gone since they were offered out of the review. */
export function recall(library: Library, paths: string[]): void {
  const { db } = library;
  const batch = openReview(db);
  if (!batch || batch.adding || paths.length === 0) return;
  const reader = readerOf(library, batch.id);
  recallChanged(library, sql`path IN ${among(paths)}`);
  reader.dropUnticked();
  reader.announce();
}
