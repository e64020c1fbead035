import { Check, Play, Scissors } from 'lucide-react';
import { type CSSProperties, memo } from 'react';
import { formatDate } from '#shared/dates/index';
import type { Item } from '#shared/item';
import { formatDuration, count as counted } from '#shared/words';
import { audienceIcons, audienceLabels } from '../../ui/audience.tsx';
import { StackBadge, stackWords, useIsOpen } from '../stacks/stack-badge.tsx';
import { RatingBadge, TroubleBadge, ratingWords, troubleWith } from './badges.tsx';
import { type CellProps, cellAttributes } from './cell.ts';
import { Scrub } from './scrub.tsx';
import { Thumbnail } from './thumbnail.tsx';
import './grid.css';

export const dateWords = (date: string | null) => (date ? formatDate(date) : 'Undated');

/** What the badges and the heading show, for a screen reader. */
const describe = (item: Item) =>
  [
    item.kind,
    item.duration !== null && formatDuration(item.duration),
    dateWords(item.date),
    audienceLabels[item.audience],
    item.rating && ratingWords(item.rating),
    stackWords(item),
    troubleWith(item)?.word,
  ]
    .filter(Boolean)
    .join(', ');

function Badges({ item }: { item: Item }) {
  const Audience = audienceIcons[item.audience];
  return (
    <div className="tile-badges" aria-hidden>
      <TroubleBadge item={item} />
      <StackBadge item={item} />
      {item.audience !== 'private' && (
        <span className="tile-badge" title={audienceLabels[item.audience]}>
          <Audience size={12} />
        </span>
      )}
      <RatingBadge rating={item.rating} />
      {item.kind !== 'photo' && (
        <span className="tile-badge tile-length">
          {item.kind === 'clip' ? <Scissors size={11} /> : <Play size={11} />}
          {item.duration !== null && formatDuration(item.duration)}
        </span>
      )}
    </div>
  );
}

export const Tile = memo(function Tile(cell: CellProps) {
  const { item } = cell;
  const open = useIsOpen(item);
  return (
    <div
      {...cellAttributes(cell)}
      className="tile"
      role="option"
      data-small={cell.width < 120 || undefined}
      data-stack={item?.stack ? (open ? 'open' : 'closed') : undefined}
      aria-description={item && describe(item)}
      aria-posinset={cell.index + 1}
      aria-setsize={cell.count}
      title={item?.title}
    >
      <span className="visually-hidden">{item ? item.title || item.originalName : 'Loading'}</span>
      {item && <Thumbnail item={item} />}
      {item && item.kind !== 'photo' && item.availability !== 'missing' && <Scrub key={item.revision} item={item} />}
      {item && <Badges item={item} />}
      <span className="tile-tick" data-tick>
        {cell.selected && <Check size={13} />}
      </span>
    </div>
  );
});

interface HeadingProps {
  date: string | null;
  count: number;
  style: CSSProperties;
  onSelect: () => void;
}

/** Hidden from screen readers, since a listbox holds only options; each option tells its own date. */
export function DateHeading({ date, count, style, onSelect }: HeadingProps) {
  return (
    <div className="date-heading" style={style} aria-hidden>
      <strong className="ellipsis" title={dateWords(date)}>
        {dateWords(date)}
      </strong>
      {count > 1 && <span className="dim">{counted(count, 'item')}</span>}
      <span className="date-heading-select" data-control onClick={onSelect}>
        Select
      </span>
    </div>
  );
}
