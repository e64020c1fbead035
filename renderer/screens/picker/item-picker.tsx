import { Check, Search } from 'lucide-react';
import { useState } from 'react';
import { filterText } from '#shared/query/index';
import { levelsOf } from '#shared/term-path';
import { count, formatNumber } from '#shared/words';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Problem } from '../../ui/form.tsx';
import { KindIcon } from '../../ui/kind-icon.tsx';
import { useAnswer, useCall } from '../../ui/use-call.ts';
import { useItems } from '../library/rows.ts';
import { Thumbnail } from '../library/thumbnail.tsx';
import './picker.css';

const page = 120;

interface ItemPickerProps {
  title: string;
  /** The words on its button. Without them one item is picked, by a click. */
  action?: string;
  /** An album whose items are offered first. */
  album?: string;
  /** Those that are there already. */
  held?: ReadonlySet<number>;
  onPick: (ids: number[]) => unknown;
  onClose: () => void;
}

export function ItemPicker({ title, action, album, held, onPick, onClose }: ItemPickerProps) {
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
  const found = useAnswer('items.find', { query: search, within });
  const all = found.data?.ids ?? new Int32Array();
  const ids = [...all.subarray(0, shown)];
  const items = useItems(ids.slice(-1_000));

  function finish(picked: number[]) {
    onClose();
    onPick(picked);
  }

  function toggle(id: number, range: boolean) {
    if (!action) return finish([id]);
    const next = new Set(chosen);
    const ends = [all.indexOf([...chosen].at(-1) ?? id), all.indexOf(id)].toSorted((a, b) => a - b);
    if (range && ends[0] !== -1) for (const each of all.slice(ends[0], (ends[1] ?? 0) + 1)) next.add(each);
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
        <ul className="picker-places" aria-label="Where to look">
          {places.map(({ name, query, kind, depth }) => (
            <li key={query}>
              <button
                type="button"
                aria-pressed={query === within}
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
            {action && all.length > 0 && (
              <LinkButton onPress={() => setChosen(new Set([...chosen, ...all]))}>
                Choose all {formatNumber(all.length)}
              </LinkButton>
            )}
          </div>
          <Problem>{found.error?.message}</Problem>
          <div className="picker-grid" role="group" aria-label="Photos and videos">
            {ids.map((id) => {
              const item = items.get(id);
              return (
                <button
                  key={id}
                  type="button"
                  aria-pressed={action ? chosen.has(id) : undefined}
                  disabled={held?.has(id)}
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
