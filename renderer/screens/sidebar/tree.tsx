import { type KeyboardEvent, type MouseEvent, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { ContextMenu } from '../../ui/menu.tsx';
import { placeKey } from '../library/place.ts';
import { goTo, useLibrary } from '../library/store.ts';
import { type Row, rowHeight } from './row.ts';
import { setUnfolded } from './store.ts';
import { TreeRow, rowId } from './tree-row.tsx';
import { useRowsInView } from './use-rows-in-view.ts';
import './tree.css';

const typingPauseMs = 800;
const collator = new Intl.Collator(undefined, { sensitivity: 'base' });

/** The first row from `start` on, and round again, whose name begins with `typed`. */
const rowStarting = (rows: Row[], start: number, typed: string) =>
  [...rows.slice(start), ...rows.slice(0, start)].find(
    ({ name }) => collator.compare(name.slice(0, typed.length), typed) === 0,
  );

/** The row that an arrow or its like leads to. Left and right fold and unfold before they move. */
function rowAfterKey(rows: Row[], at: number, row: Row, key: string): Row | undefined {
  if ((key === 'ArrowLeft' && row.unfolded) || (key === 'ArrowRight' && row.unfolded === false)) {
    setUnfolded(row.key, !row.unfolded);
    return row;
  }
  if (key === 'ArrowLeft') return rows.findLast((other, i) => i < at && other.level < row.level) ?? row;
  if (key === 'ArrowRight') return row.unfolded ? rows[at + 1] : row;
  const steps: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -10,
    PageDown: 10,
    Home: -rows.length,
    End: rows.length,
  };
  const step = steps[key];
  return step === undefined ? undefined : rows[Math.max(0, Math.min(rows.length - 1, at + step))];
}

/** One section of the sidebar: one tab stop, and only the rows near the window drawn. */
export function Tree({ label, rows }: { label: string; rows: Row[] }) {
  const ref = useRef<HTMLDivElement>(null);
  const typing = useRef({ text: '', at: 0 });
  const current = useLibrary((state) => placeKey(state.place));
  const [cursorKey, setCursorKey] = useState<string | null>(null);
  const [menu, setMenu] = useState<{ x: number; y: number } | null>(null);
  const { start, end } = useRowsInView(ref);

  const indexOf = (key: string | null) => rows.findIndex((row) => row.key === key);
  const at = [indexOf(cursorKey), indexOf(current)].find((index) => index >= 0) ?? 0;
  const cursor = rows[at];

  function choose(row: Row) {
    setCursorKey(row.key);
    if (row.place) goTo(row.place);
    else if (row.open) row.open();
    else setUnfolded(row.key, !row.unfolded);
  }

  function moveTo(row: Row) {
    flushSync(() => setCursorKey(row.key));
    document.getElementById(rowId(row.key))?.scrollIntoView({ block: 'nearest' });
  }

  function typeAhead({ key, timeStamp }: KeyboardEvent) {
    const before = timeStamp - typing.current.at < typingPauseMs ? typing.current.text : '';
    if (!/^[\p{L}\p{N}]$/u.test(key) && !(before && key === ' ')) return undefined;
    typing.current = { text: before + key, at: timeStamp };
    return rowStarting(rows, before ? at : at + 1, before + key) ?? cursor;
  }

  function onKeyDown(event: KeyboardEvent) {
    const key = event.key === 'Backspace' && event.metaKey ? 'Delete' : event.key;
    if (!cursor || event.ctrlKey || (event.metaKey && key !== 'Delete')) return;
    const action = cursor.keys?.[event.altKey ? `Alt+${key}` : key];
    const next = event.altKey ? undefined : (rowAfterKey(rows, at, cursor, key) ?? typeAhead(event));
    if (action) {
      // After a delete the cursor falls on another row, which a second Delete must not take.
      if (key !== 'Delete' || cursorKey === null || cursorKey === cursor.key) action();
      setCursorKey(cursorKey ?? cursor.key);
    } else if (next) moveTo(next);
    else if (key === 'Enter' || key === ' ') choose(cursor);
    else return;
    event.preventDefault();
  }

  function openMenu(row: Row, point: { x: number; y: number }) {
    setCursorKey(row.key);
    if (row.menu) setMenu(point);
  }

  function onMenuKey(event: MouseEvent) {
    if (event.target !== event.currentTarget || !cursor) return;
    event.preventDefault();
    const { left, top } = event.currentTarget.getBoundingClientRect();
    openMenu(cursor, { x: left + 32, y: top + (at + 1) * rowHeight });
  }

  return (
    <>
      <div
        ref={ref}
        className="tree"
        style={{ height: rows.length * rowHeight }}
        role="tree"
        aria-label={label}
        aria-activedescendant={cursor && rowId(cursor.key)}
        tabIndex={0}
        hidden={rows.length === 0}
        onKeyDown={onKeyDown}
        onContextMenu={onMenuKey}
      >
        {rows.map(
          (row, index) =>
            ((index >= start && index < end) || index === at || row.naming) && (
              <TreeRow
                key={row.key}
                row={row}
                index={index}
                current={row.key === current}
                atCursor={index === at}
                onChoose={() => choose(row)}
                onMenu={(point) => openMenu(row, point)}
              />
            ),
        )}
      </div>
      {menu && cursor?.menu && (
        <ContextMenu at={menu} label={cursor.name} items={cursor.menu()} onClose={() => setMenu(null)} />
      )}
    </>
  );
}
