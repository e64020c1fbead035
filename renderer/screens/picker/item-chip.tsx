import { useItems } from '../library/rows.ts';
import { Thumbnail } from '../library/thumbnail.tsx';
import './picker.css';

/** An item's picture and title, on one line. */
export function ItemChip({ id, pictureOnly = false }: { id: number; pictureOnly?: boolean }) {
  const item = useItems([id]).get(id);
  return (
    <span className="item-chip" title={item?.title}>
      <span className="item-chip-picture">{item && <Thumbnail item={item} />}</span>
      {!pictureOnly && <span className="ellipsis">{item ? item.title || item.originalName : `Item ${id}`}</span>}
    </span>
  );
}
