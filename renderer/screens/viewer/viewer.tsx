import { ArrowLeft, ChevronLeft, ChevronRight, Ellipsis, TriangleAlert } from 'lucide-react';
import { type MouseEvent, useState } from 'react';
import { withAge } from '#shared/dates/index';
import type { Item } from '#shared/item';
import { levelsOf } from '#shared/term-path';
import { formatNumber } from '#shared/words';
import { Button, IconButton } from '../../ui/button.tsx';
import { ContextMenu, MenuButton } from '../../ui/menu.tsx';
import { focusItems } from '../frame/focus.ts';
import { PanelDock } from '../inspector/panels.tsx';
import { RatingBadge } from '../library/badges.tsx';
import { dateWords } from '../library/grid.tsx';
import { itemMenu, tapeEntry } from '../library/item-menu.ts';
import { useItems } from '../library/rows.ts';
import { closeViewer, openViewer, useLibrary } from '../library/store.ts';
import { DetailsToggle } from '../library/toolbar.tsx';
import { Members } from '../stacks/members.tsx';
import { Slides, around } from './slides.tsx';
import { useKeys } from './use-keys.ts';
import './viewer.css';

export const agesOf = ({ ages }: Item) =>
  Object.entries(ages)
    .map(([path, age]) => withAge(levelsOf(path).at(-1) ?? '', age))
    .join(', ');

function ToTape({ item }: { item: Item }) {
  const { label, icon: Icon, onAction } = tapeEntry(item);
  return (
    <Button onPress={onAction}>
      <Icon size={15} />
      {label}
    </Button>
  );
}

function show(id: number | undefined) {
  if (id === undefined) return;
  openViewer(id);
  // The button or the video that has the focus may be about to go.
  focusItems();
}

const none: number[] = [];

/** Looks beside the last position first, so that a step costs the same in a view of any size. */
function usePosition(ids: ArrayLike<number> & { indexOf(id: number): number }, id: number) {
  const [last, setLast] = useState(0);
  const at = [last, last + 1, last - 1, 0, ids.length - 1].find((near) => ids[near] === id) ?? ids.indexOf(id);
  if (at !== last) setLast(at);
  return at;
}

/** Shows the item at the library's cursor. */
export function Viewer() {
  const ids = useLibrary((state) => state.found?.ids);
  const cursor = useLibrary((state) => state.cursor);
  const [menu, setMenu] = useState<{ x: number; y: number } | null>(null);
  const at = usePosition(ids ?? none, cursor ?? 0);
  const [previous, next] = [ids?.[at - 1], ids?.[at + 1]];
  const near = around(ids ?? none, at);
  const items = useItems(near.read);
  const item = items.get(cursor ?? 0);

  useKeys({
    ArrowLeft: () => show(previous),
    ArrowRight: () => show(next),
    PageUp: () => show(previous),
    PageDown: () => show(next),
    Home: () => show(ids?.[0]),
    End: () => show(ids?.at(-1)),
  });

  function openMenu(event: MouseEvent) {
    event.preventDefault();
    setMenu({ x: event.clientX, y: event.clientY });
  }

  return (
    <main id="viewer" className="viewer" aria-label="Viewer" tabIndex={-1}>
      <div className="viewer-bar">
        <Button variant="quiet" onPress={closeViewer}>
          <ArrowLeft size={16} />
          Back
        </Button>
        <h1 className="ellipsis" aria-live="polite">
          {item ? item.title || item.originalName : 'Loading'}
        </h1>
        {item && (
          <span className="dim ellipsis">{[dateWords(item.date), agesOf(item)].filter(Boolean).join(' · ')}</span>
        )}
        {item && <RatingBadge rating={item.rating} />}
        <span className="viewer-position dim">
          {formatNumber(at + 1)} of {formatNumber(ids?.length ?? 0)}
        </span>
        {item && item.kind !== 'photo' && !item.trashed && item.availability !== 'missing' && <ToTape item={item} />}
        <MenuButton label="More" iconOnly variant="quiet" items={item ? itemMenu(item) : []}>
          <Ellipsis size={16} />
        </MenuButton>
        <DetailsToggle />
      </div>
      {item?.warning && (
        <p className="viewer-warning">
          <TriangleAlert size={14} />
          {item.warning}
        </p>
      )}
      <div className="viewer-stage" onContextMenu={openMenu}>
        <Slides shown={cursor ?? 0} ahead={near.drawn} items={items} onSpace={closeViewer} />
        {previous !== undefined && (
          <IconButton label="Previous" variant="plain" className="viewer-previous" onPress={() => show(previous)}>
            <ChevronLeft size={20} />
          </IconButton>
        )}
        {next !== undefined && (
          <IconButton label="Next" variant="plain" className="viewer-next" onPress={() => show(next)}>
            <ChevronRight size={20} />
          </IconButton>
        )}
      </div>
      {item?.stack && <Members item={item} stack={item.stack} />}
      <PanelDock />
      {menu && item && (
        <ContextMenu at={menu} label={item.title} items={itemMenu(item)} onClose={() => setMenu(null)} />
      )}
    </main>
  );
}
