import { Check, Search } from 'lucide-react';
import { useMemo, useState } from 'react';
import { filterText } from '#shared/query/index';
import { levelsOf } from '#shared/term-path';
import { count, formatNumber } from '#shared/words';
import { focusByArrows } from '../../ui/arrows.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Problem } from '../../ui/form.tsx';
import { KindIcon } from '../../ui/kind-icon.tsx';
import { useAnswer, useCall } from '../../ui/use-call.ts';
import { useItems } from '../library/rows.ts';
import { Thumbnail } from '../library/thumbnail.tsx';
import './picker.css';

const page = 120;
const none = new Int32Array();

interface ItemPickerProps {
  title: string;
  /** The words on its button. Without them one item is picked, by a click. */
  action?: string;
  /** An album whose items are offered first. */
  album?: string;
  /** Those that are there already. */
  held?: ReadonlySet<number>;
  /** As the grid shows them: without backs, other versions and scans that were cut up. */
  stacked?: boolean;
  onPick: (ids: number[]) => unknown;
  onClose: () => void;
}

export function ItemPicker({ title, action, album, held, stacked, onPick, onClose }: ItemPickerProps) {
  const folders = useCall('terms.list', { taxonomy: 'folder' }) ?? [];
  const places = [
    ...(album ? [{ name: album, query: filterText('album', album), kind: 'album', depth: 0 }] : []),
    { name: 'Everything', query: '', kind: 'subset', depth: 0 },
    ...folders.map(({ name, path }) => ({
      name,
      query: filterText('folder', path),
      kind: 'folder',
      depth: levelsOf(path).length - 1,
    })),
  ];
  const [within, setWithin] = useState(places[0]?.query ?? '');
  const [search, setSearch] = useState('');
  const [shown, setShown] = useState(page);
  const [chosen, setChosen] = useState<ReadonlySet<number>>(new Set());
  const found = useAnswer('items.find', { query: search, within, stacked });
  const all = found.data?.ids ?? none;
  const ids = [...all.subarray(0, shown)];
  const offered = useMemo(() => all.filter((id) => !held?.has(id)), [all, held]);
  const items = useItems(ids.slice(-1_000));
  const [focused, setFocused] = useState<number | null>(null);
  const tabStop = focused !== null && ids.includes(focused) ? focused : ids.find((id) => !held?.has(id));

  function finish(picked: number[]) {
    onClose();
    onPick(picked);
  }

  function toggle(id: number, range: boolean) {
    if (!action) return finish([id]);
    const next = new Set(chosen);
    const ends = [offered.indexOf([...chosen].at(-1) ?? id), offered.indexOf(id)].toSorted((a, b) => a - b);
    if (range && ends[0] !== -1) for (const each of offered.slice(ends[0], (ends[1] ?? 0) + 1)) next.add(each);
    else if (!next.delete(id)) next.add(id);
    setChosen(next);
  }

  const actions = action && (
    <>
      <span className="picker-count dim" role="status">
        {formatNumber(chosen.size)} chosen
      </span>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={chosen.size === 0} onPress={() => finish([...chosen])}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog large title={title} onClose={onClose} actions={actions}>
      <div className="picker">
        <ul className="picker-places" aria-label="Where to look" onKeyDown={focusByArrows}>
          {places.map(({ name, query, kind, depth }) => (
            <li key={query}>
              <button
                type="button"
                aria-pressed={query === within}
                tabIndex={query === within ? 0 : -1}
                style={{ paddingLeft: 8 + Math.min(depth, 6) * 14 }}
                onClick={() => setWithin(query)}
              >
                <KindIcon kind={kind} />
                <span className="ellipsis">{name}</span>
              </button>
            </li>
          ))}
        </ul>
        <div className="picker-found">
          <div className="line">
            <label className="box">
              <Search size={14} />
              <input
                aria-label="Search"
                placeholder="Search"
                autoFocus
                value={search}
                onChange={(event) => setSearch(event.target.value)}
              />
            </label>
            {action && offered.length > 0 && (
              <LinkButton onPress={() => setChosen(new Set([...chosen, ...offered]))}>
                Choose all {formatNumber(offered.length)}
              </LinkButton>
            )}
          </div>
          <Problem>{found.error?.message}</Problem>
          <div className="picker-grid" role="group" aria-label="Photos and videos" onKeyDown={focusByArrows}>
            {ids.map((id) => {
              const item = items.get(id);
              return (
                <button
                  key={id}
                  type="button"
                  aria-pressed={action ? chosen.has(id) : undefined}
                  disabled={held?.has(id)}
                  tabIndex={id === tabStop ? 0 : -1}
                  onFocus={() => setFocused(id)}
                  onClick={(event) => toggle(id, event.shiftKey)}
                >
                  <span className="picker-picture">{item && <Thumbnail item={item} />}</span>
                  <span className="ellipsis">{item ? item.title || item.originalName : 'Loading'}</span>
                  {(chosen.has(id) || held?.has(id)) && <Check size={20} className="picker-tick" />}
                </button>
              );
            })}
            {all.length > shown && (
              <Button onPress={() => setShown(shown + page)}>{count(all.length - shown, 'more item')}</Button>
            )}
            {found.data && all.length === 0 && <p className="dim">Nothing is here.</p>}
          </div>
        </div>
      </div>
    </Dialog>
  );
}
