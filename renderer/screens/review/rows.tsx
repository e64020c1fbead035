import { type Range, defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type MouseEvent, useCallback, useEffect, useRef, useState } from 'react';
import type { Review, ReviewTab } from '#shared/commands/import';
import { Checkbox } from '../../ui/checkbox.tsx';
import { attempt } from '../../ui/toast.tsx';
import { NewRow } from './new-row.tsx';
import { DuplicateRow, LeftOutRow } from './other-rows.tsx';
import { editRows, selectRow, selectRows, useForm } from './store.ts';
import { useRows } from './use-rows.ts';
import './rows.css';

const rowHeights: Record<ReviewTab, number> = { new: 92, duplicate: 92, failed: 60, skipped: 60 };
const rowViews = { new: NewRow, duplicate: DuplicateRow, failed: LeftOutRow, skipped: LeftOutRow };

const columns: Record<ReviewTab, string[]> = {
  new: ['Keep', 'Title', 'Description', 'Date', 'Subsets and tags', 'Audience'],
  duplicate: ['Apply', 'File', 'Already here as', 'Will be added to it'],
  failed: ['', 'File', 'What is wrong'],
  skipped: ['', 'File', 'Why'],
};

const isTyping = (element: EventTarget | null) =>
  element instanceof Element && element.matches('textarea, input:not([type=checkbox])');
const rowOf = (element: EventTarget) =>
  Number(element instanceof Element && element.closest<HTMLElement>('[data-row]')?.dataset.row) || null;

interface RowsProps {
  review: Review;
  tab: ReviewTab;
  label: string;
  /** Undefined until they are known. */
  ids: number[] | undefined;
}

const none: number[] = [];

export function Rows({ review, tab, label, ids: known }: RowsProps) {
  const ids = known ?? none;
  const selectable = tab === 'new' || tab === 'duplicate';
  const scroller = useRef<HTMLDivElement>(null);
  const selected = useForm((form) => form.selected);
  const goTo = useForm((form) => form.goTo);
  // The row with the caret stays mounted when it scrolls away, so that the keyboard keeps its place.
  const [focusedRow, setFocusedRow] = useState<number | null>(null);
  const focusedIndex = focusedRow === null ? -1 : ids.indexOf(focusedRow);
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised
  const virtual = useVirtualizer({
    count: ids.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeights[tab],
    overscan: 2,
    useFlushSync: false,
    rangeExtractor: useCallback(
      (range: Range) =>
        [...new Set([...defaultRangeExtractor(range), focusedIndex])].filter((at) => at >= 0).toSorted((a, b) => a - b),
      [focusedIndex],
    ),
  });
  const rows = useRows(ids, virtual.range, focusedIndex < 0 ? null : focusedRow);

  useEffect(() => {
    if (!goTo || !ids.includes(goTo.row)) return;
    virtual.scrollToIndex(ids.indexOf(goTo.row));
    const control = scroller.current?.querySelector<HTMLElement>(`[data-row="${goTo.row}"] ${goTo.control}`);
    if (!control) return;
    control.focus();
    if (control instanceof HTMLInputElement) control.select();
    useForm.setState({ goTo: null });
  });

  function handleClick(event: MouseEvent) {
    const id = rowOf(event.target);
    const control = event.target instanceof Element && event.target.closest('.box, .checkbox, .link-button');
    if (id === null || control || !selectable) return;
    // A click with no pointer is Space or Enter on the picture.
    const toggle = event.ctrlKey || event.metaKey || event.detail === 0;
    selectRow(id, ids, { range: event.shiftKey, toggle: toggle || (selected.size === 1 && selected.has(id)) });
    useForm.setState({ goTo: { row: id, control: '.row-picture' } });
  }

  function handleKey(event: KeyboardEvent) {
    const id = rowOf(event.target);
    if (id === null || !(event.target instanceof Element) || event.defaultPrevented) return;
    const onPicture = event.target.matches('.row-picture');
    const at = ids.indexOf(goTo?.row ?? id);
    const page = Math.floor((scroller.current?.clientHeight ?? 0) / rowHeights[tab]);
    const far = { PageUp: at - page, PageDown: at + page, Home: 0, End: ids.length - 1 };
    const moves: Record<string, number | undefined> = { ArrowUp: at - 1, ArrowDown: at + 1, ...(onPicture && far) };
    const to = moves[event.key];
    const control = ['.row-picture', '.row-keep input', '.row-title input', '.row-date input'].find(
      (selector) => event.target instanceof Element && event.target.matches(selector),
    );
    const row = to === undefined ? undefined : ids[Math.max(0, Math.min(ids.length - 1, to))];

    if (row !== undefined && control) {
      if (onPicture && event.shiftKey && selected.size === 0) selectRow(id, ids);
      if (onPicture && !event.ctrlKey && !event.metaKey) selectRow(row, ids, { range: event.shiftKey });
      useForm.setState({ goTo: { row, control } });
    } else if (event.key === 'Escape') selectRows([]);
    else if (event.key === 'F2') useForm.setState({ goTo: { row: id, control: '.row-title input' } });
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey) && !isTyping(event.target)) selectRows(ids);
    else return;
    event.preventDefault();
  }

  const kept = tab === 'new' ? review.kept : review.keptDuplicates;
  const Row = rowViews[tab];

  return (
    <div className={`rows rows-${selectable ? tab : 'left-out'}`}>
      <div className="row rows-head">
        {selectable && (
          <Checkbox
            label={tab === 'new' ? 'Keep all' : 'Apply to all'}
            checked={kept > 0 && (kept >= review.counts[tab] || 'mixed')}
            onChange={(keep) => void attempt(editRows(ids, { keep }))}
          />
        )}
        {columns[tab].map((name) => (
          <span key={name}>{name}</span>
        ))}
      </div>
      <div
        className="rows-scroller"
        ref={scroller}
        role="region"
        aria-label={label}
        tabIndex={selectable ? undefined : 0}
        onClick={handleClick}
        onKeyDown={handleKey}
        onFocus={(event) => setFocusedRow((last) => rowOf(event.target) ?? last)}
      >
        {known?.length === 0 && <p className="rows-empty">{emptyWords(review, tab)}</p>}
        <ul style={{ height: virtual.getTotalSize() }}>
          {virtual.getVirtualItems().map(({ index, start, size }) => {
            const id = ids[index] ?? 0;
            const row = rows.get(id);
            return (
              <li
                key={id}
                className="row"
                data-row={id}
                data-selected={(selectable && selected.has(id)) || undefined}
                data-unticked={(selectable && row?.keep === false) || undefined}
                aria-label={row?.name}
                aria-posinset={index + 1}
                aria-setsize={ids.length}
                style={{ top: start, height: size }}
              >
                {row ? <Row row={row} selected={selected.has(id)} /> : <span className="row-picture-waiting" />}
              </li>
            );
          })}
        </ul>
      </div>
    </div>
  );
}

function emptyWords({ stage, counts }: Review, tab: ReviewTab) {
  if (stage === 'listing') return 'Looking for photos and videos…';
  if (tab !== 'new') return 'There are none now.';
  if (counts.duplicate > 0) return 'Nothing is new. See “Already here” for what your library has.';
  return 'There is no photo or video here that can be added. Drop other files on this window, or cancel.';
}
