import { Layers } from 'lucide-react';
import type { MouseEvent } from 'react';
import type { Item } from '#shared/item';
import { useLibrary } from '../library/store.ts';
import { roleOf, toggleStack } from './actions.ts';
import './stacks.css';

export const useIsOpen = (item: Item | undefined) => useLibrary((state) => state.opened.includes(item?.stack?.id ?? 0));

const placeIn = ({ id, stack }: Item) => (stack?.members.findIndex((member) => member.id === id) ?? 0) + 1;

export const stackWords = (item: Item) =>
  item.stack &&
  [roleOf(item), `${placeIn(item)} of ${item.stack.members.length} in a stack`].filter(Boolean).join(', ');

/** No button, since an option may hold none. The keyboard has S, and the menu. */
export function StackBadge({ item }: { item: Item }) {
  const open = useIsOpen(item);
  const { stack } = item;
  if (!stack) return null;
  const [place, size] = [placeIn(item), stack.members.length];
  const keep = (event: MouseEvent) => event.stopPropagation();
  return (
    <span
      className="tile-badge stack-badge"
      data-control
      data-open={open || undefined}
      title={open ? 'Close the stack' : `Open this stack of ${size}`}
      onDoubleClick={keep}
      onClick={(event) => {
        keep(event);
        if (event.detail < 2) toggleStack(stack);
      }}
    >
      <Layers size={12} />
      {open || place > 1 ? (roleOf(item) ?? `${place} of ${size}`) : size}
    </span>
  );
}
