import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, memo } from 'react';
import { formatDate } from '#shared/dates/index';
import type { Item, Kind } from '#shared/item';
import { formatBytes, formatDuration } from '#shared/words';
import { audienceIcons, audienceLabels } from '../../ui/audience.tsx';
import { RatingBadge, TroubleBadge } from './badges.tsx';
import { type CellProps, cellAttributes } from './cell.ts';
import { type Sort, prefer, sortBy, sorts, usePreferences } from './preferences.ts';
import { Thumbnail } from './thumbnail.tsx';
import './list.css';

const kindWords: Record<Kind, string> = { photo: 'Photo', video: 'Video', clip: 'Clip' };
const day = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });

interface Column {
  sort: Sort;
  /** The title has none, and takes what is left. */
  width?: number;
  /** The least width of the list at which there is room for it. */
  from: number;
  show: (item: Item) => ReactNode;
}

function Title({ item }: { item: Item }) {
  return (
    <>
      <span className="list-thumbnail">
        <Thumbnail item={item} />
      </span>
      <span className="ellipsis">{item.title || item.originalName}</span>
      <TroubleBadge item={item} />
    </>
  );
}

function Audience({ item }: { item: Item }) {
  const Icon = audienceIcons[item.audience];
  return (
    <>
      <Icon size={13} className={`audience-${item.audience}`} />
      {audienceLabels[item.audience]}
    </>
  );
}

const dated = ({ date }: Item) => <span className="ellipsis">{date ? formatDate(date) : 'Undated'}</span>;

const columns: Column[] = [
  { sort: 'title', from: 0, show: (item) => <Title item={item} /> },
  { sort: 'date', width: 184, from: 0, show: dated },
  { sort: 'kind', width: 64, from: 840, show: (item) => kindWords[item.kind] },
  { sort: 'duration', width: 76, from: 640, show: (item) => item.duration !== null && formatDuration(item.duration) },
  { sort: 'rating', width: 72, from: 440, show: (item) => <RatingBadge rating={item.rating} /> },
  { sort: 'audience', width: 112, from: 560, show: (item) => <Audience item={item} /> },
  { sort: 'bytes', width: 84, from: 740, show: (item) => formatBytes(item.bytes) },
  { sort: 'added', width: 108, from: 980, show: (item) => day.format(new Date(item.added)) },
];

/** Those that fit, and always the one that the list is sorted by. */
function useColumns(width: number) {
  const sort = usePreferences((state) => state.sort);
  return columns.filter((column) => column.from <= width || column.sort === sort);
}

const sized = ({ width }: Column) => (width ? { width } : { flex: 1 });

export function ListHead({ width }: { width: number }) {
  const { sort, desc } = usePreferences();
  const Arrow = desc ? ArrowDown : ArrowUp;
  return (
    <div className="list-head" role="row" aria-rowindex={1} data-control>
      {useColumns(width).map((column) => {
        const sorted = column.sort === sort;
        const direction = desc ? 'descending' : 'ascending';
        return (
          <div key={column.sort} role="columnheader" aria-sort={sorted ? direction : 'none'} style={sized(column)}>
            <button type="button" onClick={() => (sorted ? prefer({ desc: !desc }) : sortBy(column.sort))}>
              {sorts[column.sort]}
              {sorted && <Arrow size={13} />}
            </button>
          </div>
        );
      })}
    </div>
  );
}

export const ListRow = memo(function ListRow(cell: CellProps) {
  return (
    <div {...cellAttributes(cell)} className="list-row" role="row" aria-rowindex={cell.index + 2}>
      {useColumns(cell.width).map((column) => (
        <div key={column.sort} role="gridcell" style={sized(column)}>
          {cell.item && column.show(cell.item)}
        </div>
      ))}
    </div>
  );
});
