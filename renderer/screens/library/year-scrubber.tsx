import { type KeyboardEvent, type PointerEvent, memo, useMemo, useState } from 'react';
import type { Sections } from '#shared/commands/items';
import { clamp } from '#shared/numbers';
import { type Layout, cellBox, cellsBetween } from './geometry.ts';
import type { Scroll } from './use-scroll.ts';
import { type Stop, dateAt, labelled } from './years.ts';
import './year-scrubber.css';

/** Above and below the rail, so that the first and last labels are whole. */
const inset = 14;
const labelHeight = 20;

type Mark = Stop & { offset: number; y: number };

const Marks = memo(function Marks({ marks }: { marks: Mark[] }) {
  const shown = labelled(marks, labelHeight);
  return marks.map((mark) => (
    <span
      key={mark.first}
      className="year-mark"
      style={{ top: mark.y }}
      data-vague={mark.vague || undefined}
      data-offset={mark.offset}
    >
      {shown.includes(mark) && mark.label}
    </span>
  ));
});

interface Props {
  sections: Sections;
  stops: Stop[];
  layout: Layout;
  scroll: Scroll;
  height: number;
}

/** Stands in for the scroll bar: each year has the share of it that its items have of the whole. */
export function YearScrubber({ sections, stops, layout, scroll, height }: Props) {
  const [pointer, setPointer] = useState<number | null>(null);
  const length = Math.max(1, height - 2 * inset);
  const end = Math.max(1, layout.height - height);
  const marks = useMemo(
    () =>
      stops.map((stop) => {
        const offset = Math.min(end, cellBox(layout, stop.first).top - layout.headingHeight);
        return { ...stop, offset, y: inset + (length * offset) / end };
      }),
    [stops, layout, length, end],
  );

  const goTo = (offset: number) => scroll.scrollBy(offset - scroll.offset);
  const offsetAt = (y: number) => (clamp(y - inset, 0, length) / length) * end;
  /** A year may begin within a row. */
  function wordsAt(offset: number) {
    const begun = marks.find((mark) => Math.abs(mark.offset - offset) < 1 && offset < end);
    return dateAt(
      sections,
      offset >= end ? layout.count - 1 : (begun?.first ?? cellsBetween(layout, offset + 1, offset + 1).start),
    );
  }

  /** On a label, it means the start of that year. */
  function aim(event: PointerEvent) {
    const y = event.clientY - event.currentTarget.getBoundingClientRect().top;
    const label =
      event.target instanceof HTMLElement && event.target.textContent ? event.target.dataset.offset : undefined;
    return label === undefined ? offsetAt(y) : Number(label);
  }

  function onKeyDown(event: KeyboardEvent) {
    const offsets = [0, ...marks.map(({ offset }) => offset), end];
    const before = offsets.filter((offset) => offset < scroll.offset - 1);
    const after = offsets.filter((offset) => offset > scroll.offset + 1);
    const to: Record<string, number> = {
      ArrowUp: before.at(-1) ?? 0,
      ArrowDown: after[0] ?? end,
      PageUp: before.at(-10) ?? 0,
      PageDown: after[9] ?? end,
      Home: 0,
      End: end,
    };
    const offset = to[event.key];
    if (offset === undefined) return;
    event.preventDefault();
    goTo(offset);
  }

  const yOf = (offset: number) => inset + (length * Math.min(offset, end)) / end;
  return (
    <div
      className="year-scrubber"
      role="slider"
      tabIndex={0}
      aria-label="Year"
      aria-controls="items"
      aria-orientation="vertical"
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={Math.round((100 * Math.min(scroll.offset, end)) / end)}
      aria-valuetext={wordsAt(scroll.offset)}
      onKeyDown={onKeyDown}
      onWheel={(event) => scroll.scrollBy(event.deltaY)}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        // The keys stay with the pictures.
        event.preventDefault();
        goTo(aim(event));
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        setPointer(aim(event));
        if (event.currentTarget.hasPointerCapture(event.pointerId)) goTo(aim(event));
      }}
      onPointerLeave={() => setPointer(null)}
    >
      <Marks marks={marks} />
      <span className="year-thumb" style={{ translate: `0 ${yOf(scroll.offset)}px` }} />
      <span
        className="year-words"
        data-pointed={pointer !== null || undefined}
        style={{ translate: `0 ${yOf(pointer ?? scroll.offset)}px` }}
      >
        {wordsAt(pointer ?? scroll.offset)}
      </span>
    </div>
  );
}
