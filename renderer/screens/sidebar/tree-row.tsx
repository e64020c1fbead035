import { ChevronRight, Ellipsis } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, useEffect, useRef } from 'react';
import { limits } from '#shared/item';
import { formatNumber } from '#shared/words';
import { windowLeft } from '../../ui/drafts.ts';
import { useFileDrag } from '../frame/drop.tsx';
import { beginDrag } from '../library/drag.ts';
import { folderOf } from '../library/place.ts';
import { TermIcon } from '../terms/term-link.tsx';
import { type Row, rowHeight } from './row.ts';
import { setUnfolded, stopNaming } from './store.ts';
import { useDrop } from './use-drop.ts';

const unfoldAfterMs = 700;
/** Deeper rows are indented no further, so that their names stay readable. */
const deepestIndent = 7;

export const rowId = (key: string) => `row-${key}`;

function NameInput({ name, label, save }: { name: string } & NonNullable<Row['naming']>) {
  const input = useRef<HTMLInputElement>(null);
  const finished = useRef(false);
  useEffect(() => input.current?.select(), []);

  function finish(typed: string) {
    if (finished.current) return;
    finished.current = true;
    stopNaming();
    if (typed.trim() && typed.trim() !== name) save(typed.trim());
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    event.stopPropagation();
    if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    const tree = event.currentTarget.closest<HTMLElement>('[role="tree"]');
    finish(event.key === 'Enter' ? event.currentTarget.value : name);
    tree?.focus({ preventScroll: true });
  }

  return (
    <input
      ref={input}
      className="tree-input"
      aria-label={label}
      placeholder={label}
      defaultValue={name}
      maxLength={limits.name}
      autoFocus
      onKeyDown={onKeyDown}
      onBlur={(event) => windowLeft(event) || finish(event.target.value)}
    />
  );
}

interface TreeRowProps {
  row: Row;
  index: number;
  /** It is the place that the window shows. */
  current: boolean;
  atCursor: boolean;
  onChoose: () => void;
  onMenu: (at: { x: number; y: number }) => void;
}

export function TreeRow({ row, index, current, atCursor, onChoose, onMenu }: TreeRowProps) {
  const { key, place, unfolded, naming } = row;
  const folder = place && folderOf(place);
  const drop = useDrop(row.drop);
  const underFiles = useFileDrag((state) => folder !== undefined && state.folder === folder);
  const spot = underFiles ? 'on' : drop.spot;

  useEffect(() => {
    if (spot !== 'on' || unfolded !== false) return undefined;
    const timer = setTimeout(() => setUnfolded(key, true), unfoldAfterMs);
    return () => clearTimeout(timer);
  }, [spot, unfolded, key]);

  function fold(event: MouseEvent) {
    event.stopPropagation();
    setUnfolded(key, !unfolded);
  }

  function openMenu(event: MouseEvent) {
    event.preventDefault();
    event.stopPropagation();
    onMenu({ x: event.clientX, y: event.clientY });
  }

  return (
    <div
      id={rowId(key)}
      className="tree-row"
      style={{ top: index * rowHeight, paddingLeft: 16 + Math.min(row.level - 1, deepestIndent) * 14 }}
      role="treeitem"
      aria-label={naming?.label}
      aria-description={[row.count, row.description].filter((part) => part !== undefined).join(', ')}
      aria-level={row.level}
      aria-expanded={unfolded}
      aria-selected={current}
      data-cursor={atCursor || undefined}
      data-drop={spot}
      data-folder={folder}
      draggable={place?.kind === 'term' && !naming}
      onDragStart={(event) => place?.kind === 'term' && !naming && beginDrag(event, { term: place }, row.name)}
      onClick={naming ? undefined : onChoose}
      onDoubleClick={place && unfolded !== undefined && !naming ? fold : undefined}
      onContextMenu={naming ? undefined : openMenu}
      {...drop.handlers}
    >
      {unfolded !== undefined && (
        <span className="tree-fold" onClick={fold} onDoubleClick={(event) => event.stopPropagation()}>
          <ChevronRight size={12} />
        </span>
      )}
      {row.ownIcon === undefined ? <row.icon size={15} /> : <TermIcon icon={row.ownIcon} />}
      {naming ? (
        <NameInput name={row.name} {...naming} />
      ) : (
        <>
          <span className="tree-name ellipsis" title={row.name}>
            {row.name}
          </span>
          {row.menu && (
            <span className="tree-more" title="More" aria-hidden onClick={openMenu}>
              <Ellipsis size={15} />
            </span>
          )}
          <span className="tree-count" aria-hidden>
            {row.count !== undefined && formatNumber(row.count)}
          </span>
        </>
      )}
    </div>
  );
}
