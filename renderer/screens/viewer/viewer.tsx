import { ArrowLeft, ChevronLeft, ChevronRight, Ellipsis, FileQuestionMark, TriangleAlert } from 'lucide-react';
import { type MouseEvent, useEffect, useMemo, useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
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
import { noteUse } from '../storage/use.ts';
import { Photo } from './photo.tsx';
import { Unavailable } from './unavailable.tsx';
import { useKeys } from './use-keys.ts';
import { Video } from './video.tsx';
import './viewer.css';

function Shown({ item }: { item: Item }) {
  useEffect(() => noteUse(item.id), [item.id]);
  if (item.availability === 'missing') {
    const text = `It was at ${item.path}. If it is on another drive, plug that in.`;
    return <Unavailable item={item} icon={FileQuestionMark} title="This file is missing" text={text} />;
  }
  return item.kind === 'photo' ? <Photo item={item} onClose={closeViewer} /> : <Video item={item} />;
}

const agesOf = ({ ages }: Item) =>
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

/** Shows the item at the library's cursor. */
export function Viewer() {
  const ids = useLibrary((state) => state.found?.ids);
  const cursor = useLibrary((state) => state.cursor);
  const [menu, setMenu] = useState<{ x: number; y: number } | null>(null);
  const at = useMemo(() => ids?.indexOf(cursor ?? 0) ?? 0, [ids, cursor]);
  const [previous, next] = [ids?.[at - 1], ids?.[at + 1]];
  const items = useItems(ids?.slice(Math.max(0, at - 2), at + 3) ?? []);
  const [item, ...neighbours] = [cursor, next, previous].map((id) => items.get(id ?? 0));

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
        {item && <Shown key={item.id} item={item} />}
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
      {neighbours.map(
        (near) =>
          near?.kind === 'photo' && (
            <img key={near.id} src={mediaUrl('picture', near.id, near.revision)} alt="" hidden />
          ),
      )}
      {menu && item && (
        <ContextMenu at={menu} label={item.title} items={itemMenu(item)} onClose={() => setMenu(null)} />
      )}
    </main>
  );
}
