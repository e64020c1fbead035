import type { ReadDb } from '#core/catalogue/connection';
import type { Facet } from '#shared/commands/search';
import { filtersIn, withoutChoice } from '#shared/query/clauses';
import { conditionOf } from './filters.ts';
import { knownLabels, labelOffer, offers } from './options.ts';
import { unfolded } from './view.ts';

interface Asked {
  query: string;
  within: string;
  trash: boolean;
  labels: string[];
}

/** An option that would find nothing is left out, unless it is ticked. */
export function facets(db: ReadDb, { query, within, trash, labels }: Asked): Facet[] {
  conditionOf(db, query);
  const ticked = filtersIn(query);
  const ofFiles = knownLabels(db, ['Model', ...labels]).map((label) =>
    labelOffer(db, label, label === 'Model' ? 'Camera' : label),
  );
  return [...offers(db), ...ofFiles]
    .map((offer) => {
      const all = offer.options(unfolded(db, { query: withoutChoice(query, offer.key), within, trash, stacked: true }));
      return {
        key: offer.key,
        name: offer.name,
        options: all.filter(({ count, filter }) => count > 0 || ticked(filter)),
      };
    })
    .filter(({ options }) => options.some(({ filter }) => !filter.endsWith(':none') || ticked(filter)));
}
