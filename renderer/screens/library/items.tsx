import { type MouseEvent, useMemo, useRef, useState } from 'react';
import { ContextMenu } from '../../ui/menu.tsx';
import { useArranging } from '../album/arrange.ts';
import { cellId, itemAt } from './cell.ts';
import { useColumns } from './columns.tsx';
import { type Group, cellBox, cellsBetween, gridMetrics, layOut, listMetrics, headingsBetween } from './geometry.ts';
import { DateHeading, Tile } from './grid.tsx';
import { itemGestures, takeHold } from './item-gestures.ts';
import { itemMenu } from './item-menu.ts';
import { ListHead, ListRow } from './list.tsx';
import { usePreferences } from './preferences.ts';
import { useItems } from './rows.ts';
import { type Found, targets, useLibrary } from './store.ts';
import { useMarquee } from './use-marquee.ts';
import { useScroll } from './use-scroll.ts';
import { useSize } from './use-size.ts';
import { YearScrubber } from './year-scrubber.tsx';
import { stopsOf } from './years.ts';

/** Drawn above and below the view, so that scrolling meets pictures that have loaded. */
const spare = 400;
/** Fewer items than this are quicker to scroll through than to scrub. */
const worthScrubbing = 60;

function useLayout({ ids, sections }: Found, width: number, list: boolean) {
  const size = usePreferences((state) => state.size);
  const headings = !list && sections.counts.length > 0;
  const layout = useMemo(() => {
    const metrics = list ? listMetrics(width) : gridMetrics(width, size, headings);
    return layOut(metrics, headings ? sections.counts : [ids.length]);
  }, [ids, sections, width, size, list, headings]);
  return { layout, headings };
}

/** The grid or the list. One component serves both, so that switching keeps the place. */
export function Items({ found }: { found: Found }) {
  const { ids } = found;
  const ref = useRef<HTMLDivElement>(null);
  const view = useSize(ref);
  const list = usePreferences((state) => state.view === 'list');
  const selected = useLibrary((state) => state.selected);
  // Beneath the viewer, nothing is drawn again for each photo.
  const cursor = useLibrary((state) => (state.viewing ? null : state.cursor));
  const asking = useLibrary((state) => state.asking);
  const [menu, setMenu] = useState<{ x: number; y: number; id: number } | null>(null);

  const columns = useColumns(listMetrics(view.width).cellWidth);
  // Columns that the user asked for are never dropped: the list scrolls sideways instead.
  const width = list
    ? Math.max(
        view.width,
        columns.reduce((sum, column) => sum + column.width, 24),
      )
    : view.width;
  const { layout, headings } = useLayout(found, width, list);
  const scroll = useScroll(ref, layout, found, view.height);
  const marquee = useMarquee(layout, ids, scroll, view);
  const { line, handlers: arranging } = useArranging(found, layout, list);
  const stops = useMemo(() => stopsOf(found.sections), [found.sections]);
  const beyond = scroll.leaping ? 0 : spare;
  const [top, bottom] = [scroll.offset - beyond, scroll.offset + view.height + beyond];
  const { start, end } = cellsBetween(layout, top, bottom);
  const drawn = view.width > 0 ? [...ids.subarray(start, end)] : [];
  // Pictures that would be gone before they came are not asked for.
  const items = useItems(scroll.leaping ? [] : menu ? [...drawn, menu.id] : drawn);
  const menuItem = menu && items.get(menu.id);
  const Cell = list ? ListRow : Tile;

  function openMenu(event: MouseEvent<HTMLElement>) {
    const clicked = itemAt(event.target);
    const id = clicked ?? (cursor !== null && selected.has(cursor) ? cursor : targets()[0]);
    if (id === undefined) return;
    event.preventDefault();
    takeHold(id);
    // From the keyboard, the menu opens on the item and not wherever the pointer rests.
    const cell = event.button === 2 ? undefined : document.getElementById(cellId(id))?.getBoundingClientRect();
    setMenu({ id, x: cell ? cell.left + 32 : event.clientX, y: cell ? cell.top + 32 : event.clientY });
  }

  function selectGroup({ first, count }: Group) {
    const group = ids.slice(first, first + count);
    useLibrary.setState({ selected: new Set([...selected, ...group]), cursor: group[0], pivot: group[0] });
  }

  return (
    <div className="items-frame">
      <div
        ref={ref}
        id="items"
        className={width > view.width ? 'items items-wide' : 'items'}
        role={list ? 'grid' : 'listbox'}
        aria-label="Photos and videos"
        aria-multiselectable
        aria-busy={asking}
        aria-rowcount={list ? ids.length + 1 : undefined}
        aria-activedescendant={
          cursor !== null && !scroll.leaping && drawn.includes(cursor) ? cellId(cursor) : undefined
        }
        tabIndex={0}
        onContextMenu={openMenu}
        {...itemGestures(layout, ids, scroll.offset, view.height)}
        {...marquee.handlers}
        {...arranging}
      >
        <div
          className="items-track"
          style={{ height: scroll.trackHeight, width: width > view.width ? width : undefined }}
        >
          {list && <ListHead columns={columns} />}
          {headings &&
            headingsBetween(layout, top, bottom).map((group) => (
              <DateHeading
                key={group.at}
                date={found.sections.dates[group.at] ?? null}
                count={group.count}
                style={{ left: group.left, top: group.top - scroll.shift, width: group.width }}
                onSelect={() => selectGroup(group)}
              />
            ))}
          {drawn.map((id, i) => {
            const box = cellBox(layout, start + i);
            if (scroll.leaping)
              return <div key={-i} className="cell-passing" style={{ ...box, top: box.top - scroll.shift }} />;
            return (
              <Cell
                key={id}
                {...box}
                top={box.top - scroll.shift}
                id={id}
                columns={columns}
                item={items.get(id)}
                index={start + i}
                count={ids.length}
                selected={selected.has(id)}
                atCursor={id === cursor}
              />
            );
          })}
          {line && <div className="drop-line" style={{ ...line, top: line.top - scroll.shift }} />}
          {marquee.box && <div className="marquee" style={{ ...marquee.box, top: marquee.box.top - scroll.shift }} />}
        </div>
      </div>
      {stops.length > 1 && ids.length >= worthScrubbing && (
        <YearScrubber sections={found.sections} stops={stops} layout={layout} scroll={scroll} height={view.height} />
      )}
      {menuItem && (
        <ContextMenu at={menu} label="Selected items" items={itemMenu(menuItem)} onClose={() => setMenu(null)} />
      )}
    </div>
  );
}
