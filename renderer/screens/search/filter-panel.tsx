import { useState } from 'react';
import type { Facet } from '#shared/commands/search';
import { filtersIn, toggleFilter } from '#shared/query/clauses';
import { formatNumber } from '#shared/words';
import { LinkButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { usePreferences } from '../library/preferences.ts';
import { type Found, openDialog, searchFor, useLibrary } from '../library/store.ts';
import './search.css';

const page = 60;

/** Builds on what is typed now, so that quick clicks all count. What cannot be read gives way to what was found. */
function toggle(found: Found, filter: string) {
  searchFor(toggleFilter(found.problem ? found.search : useLibrary.getState().search, filter));
}

function Column({ facet, found }: { facet: Facet; found: Found }) {
  const [limit, setLimit] = useState(page);
  const ticked = filtersIn(found.search);
  return (
    <div className="facet" role="group" aria-label={facet.name}>
      <h2 className="ellipsis">{facet.name}</h2>
      <ul>
        {facet.options.slice(0, limit).map(({ label, filter, count, depth }) => (
          <li key={filter} style={{ paddingLeft: Math.min(depth, 4) * 12 }}>
            <Checkbox checked={ticked(filter)} onChange={() => toggle(found, filter)}>
              <span className="ellipsis" title={label}>
                {label}
              </span>
              <span className="facet-count">{formatNumber(count)}</span>
            </Checkbox>
          </li>
        ))}
        {facet.options.length > limit && (
          <li>
            <LinkButton onPress={() => setLimit(limit + 10 * page)}>Show more</LinkButton>
          </li>
        )}
      </ul>
    </div>
  );
}

/** Writes into the search box what could have been typed there. */
export function FilterPanel({ found }: { found: Found }) {
  const labels = usePreferences((state) => state.labels);
  const { data } = useAnswer('search.facets', {
    query: found.search,
    within: found.within,
    trash: found.place.kind === 'trash',
    labels,
  });
  return (
    <section className="facets" aria-label="Filters">
      {data?.map((facet) => (
        <Column key={facet.key} facet={facet} found={found} />
      ))}
      {data && (
        <div className="facet">
          <h2>More</h2>
          <LinkButton onPress={() => openDialog({ kind: 'labels' })}>Details from the files…</LinkButton>
        </div>
      )}
    </section>
  );
}
