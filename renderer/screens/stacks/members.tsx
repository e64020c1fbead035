import { Button } from 'react-aria-components';
import type { Item } from '#shared/item';
import { type Stack, mostInStack, roleWords } from '#shared/stacks';
import { LinkButton } from '../../ui/button.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { useItems } from '../library/rows.ts';
import { useLibrary } from '../library/store.ts';
import { Thumbnail } from '../library/thumbnail.tsx';
import { goToMember, pairUp, putOnTop, stackUp, takeOutOfStack, unstack } from './actions.ts';
import { useIsOpen } from './stack-badge.tsx';
import './stacks.css';

/** The grid shows the rest of a larger one. */
const mostShown = 12;

export function Members({ item, stack }: { item: Item; stack: Stack }) {
  const at = stack.members.findIndex(({ id }) => id === item.id);
  const first = Math.max(0, Math.min(at - mostShown / 2, stack.members.length - mostShown));
  const shown = stack.members.slice(first, first + mostShown);
  const items = useItems(shown.map(({ id }) => id));
  return (
    <div className="stack-members" role="group" aria-label="In this stack">
      {shown.map(({ id, role }) => {
        const member = items.get(id);
        return (
          <Button key={id} className="stack-member" aria-pressed={id === item.id} onPress={() => goToMember(stack, id)}>
            <span className="stack-picture">{member && <Thumbnail item={member} />}</span>
            <span className="ellipsis" title={member?.originalName}>
              {role ? roleWords[role] : member?.title || member?.originalName || 'Loading'}
            </span>
          </Button>
        );
      })}
    </div>
  );
}

export function StackDetails({ item }: { item: Item }) {
  const open = useIsOpen(item);
  const { id, stack } = item;
  if (!stack) return null;
  const onTop = stack.members[0]?.id === id;
  return (
    <Labelled
      label={`Stack of ${stack.members.length}`}
      aside={<LinkButton onPress={() => unstack([id])}>Unstack</LinkButton>}
    >
      <Members item={item} stack={stack} />
      {onTop && !open ? (
        <p className="dim stack-note">A new date, folder, tag or album goes to all of them.</p>
      ) : (
        <p className="stack-links">
          {!onTop && <LinkButton onPress={() => putOnTop(id)}>Put on top</LinkButton>}
          <LinkButton onPress={() => takeOutOfStack([id])}>Take out of the stack</LinkButton>
        </p>
      )}
    </Labelled>
  );
}

export function StackOffer({ ids, allPhotos }: { ids: number[]; allPhotos: boolean }) {
  const trash = useLibrary((state) => state.place.kind === 'trash');
  if (trash || ids.length > mostInStack) return null;
  return (
    <p className="stack-links">
      <LinkButton onPress={() => stackUp(ids)}>Stack these</LinkButton>
      {allPhotos && ids.length % 2 === 0 && (
        <LinkButton onPress={() => pairUp(ids)}>Pair as fronts and backs</LinkButton>
      )}
    </p>
  );
}
