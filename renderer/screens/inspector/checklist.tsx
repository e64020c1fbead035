import { ChevronRight, House } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import type { Term } from '#shared/commands/terms';
import type { Taxonomy } from '#shared/taxonomy';
import { formatNumber } from '#shared/words';
import { IconButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useSidebar } from '../sidebar/store.ts';
import type { Editing, HeldTerms } from './editing.ts';

/** A tree of up to this many terms starts fully open. In a larger one, only the way to ticked terms does. */
const smallTree = 12;

interface ChecklistProps {
  taxonomy: Pick<Taxonomy, 'key' | 'name'>;
  target: Editing;
  held: HeldTerms;
}

/** A taxonomy's tree, with a tick for each term. Folders also say which one is the home. */
export function Checklist({ taxonomy: { key: taxonomy, name: title }, target, held: summary }: ChecklistProps) {
  const terms = useSidebar((state) => state.terms[taxonomy]) ?? noTerms;
  const named = (path: string) => [{ taxonomy, path }];
  const [toggled, setToggled] = useState<Record<number, boolean | undefined>>({});
  const held = new Map(summary.terms[taxonomy]?.map((entry) => [entry.path, entry]));
  const below = useMemo(() => Map.groupBy(terms, ({ parent }) => parent), [terms]);
  const leadsToTicked = ({ id }: Term): boolean =>
    below.get(id)?.some((child) => held.has(child.path) || leadsToTicked(child)) ?? false;

  const list = useRef<HTMLUListElement>(null);
  const shownFor = useRef<string | null>(null);
  useEffect(() => {
    const box = list.current;
    // A disabled list still shows the last selection's folders.
    if (!box || shownFor.current === target.key || box.closest(':disabled')) return;
    shownFor.current = target.key;
    const ticked = box.querySelector<HTMLElement>('input:checked, input:indeterminate');
    if (ticked) box.scrollTo(0, ticked.offsetTop - box.clientHeight / 2);
  });

  function row(term: Term) {
    const { count = 0, home = 0 } = held.get(term.path) ?? {};
    const all = count === summary.count;
    const isHome = home === summary.count;
    const open = toggled[term.id] ?? (terms.length <= smallTree || (held.size <= smallTree && leadsToTicked(term)));
    return (
      <li key={term.id}>
        <div className="folder-row">
          {below.has(term.id) ? (
            <button
              className="folder-twist"
              aria-label={`${title} in ${term.name}`}
              aria-expanded={open}
              onClick={() => setToggled({ ...toggled, [term.id]: !open })}
            >
              <ChevronRight size={13} />
            </button>
          ) : (
            <span className="folder-twist" />
          )}
          <Checkbox
            key={target.key}
            checked={all || (count > 0 && 'mixed')}
            onChange={(on) => {
              // The row must not fold away under the pointer once nothing here is ticked.
              if (term.parent !== null) setToggled({ ...toggled, ...openAbove(term, terms) });
              void attempt(target.edit(on ? { add: named(term.path) } : { remove: named(term.path) }));
            }}
          >
            <span className="ellipsis" title={term.name}>
              {term.name}
            </span>
          </Checkbox>
          {count > 0 && !all && (
            <span className="folder-aside">
              {formatNumber(count)} of {formatNumber(summary.count)}
            </span>
          )}
          {isHome ? (
            <span className="folder-aside folder-home" title="On the disk, the file is kept in this folder">
              <House size={13} />
              Home
            </span>
          ) : (
            taxonomy === 'folder' &&
            count > 0 && (
              <IconButton
                label={`Make ${term.name} the home folder`}
                className={home > 0 ? 'folder-home' : ''}
                onPress={() => void attempt(target.edit({ folder: term.path, add: keptHomes(summary, term.path) }))}
              >
                <House size={13} />
              </IconButton>
            )
          )}
        </div>
        {open && below.has(term.id) && <ul>{below.get(term.id)?.map(row)}</ul>}
      </li>
    );
  }

  if (terms.length === 0) return null;
  return (
    <ul ref={list} className="folder-checklist" aria-label={`${title} that hold the selection`}>
      {below.get(null)?.map(row)}
    </ul>
  );
}

function openAbove(term: Term, terms: Term[]): Record<number, true> {
  const parent = terms.find(({ id }) => id === term.parent);
  return parent ? { [parent.id]: true, ...openAbove(parent, terms) } : {};
}

/** A new home takes the old one's place, so a folder that the whole selection is in is ticked again. */
const keptHomes = (summary: HeldTerms, newHome: string) =>
  (summary.terms.folder ?? []).flatMap(({ path, count, home }) =>
    home > 0 && count === summary.count && path !== newHome ? { taxonomy: 'folder', path } : [],
  );

const noTerms: Term[] = [];
