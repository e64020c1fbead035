import { ArrowUpToLine, CaretsToAxisDashedVertical, Layers, Maximize2, Minimize2, Ungroup } from 'lucide-react';
import type { Item } from '#shared/item';
import { type Stack, roleWords } from '#shared/stacks';
import { call } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { only } from '../library/selection.ts';
import { setOpened, useLibrary } from '../library/store.ts';

export const isOpen = (stack: Stack) => useLibrary.getState().opened.includes(stack.id);

export function roleOf({ id, stack }: Item): string | undefined {
  const role = stack?.members.find((member) => member.id === id)?.role;
  return role ? roleWords[role] : undefined;
}

export function toggleStack(stack: Stack) {
  const { opened, cursor } = useLibrary.getState();
  if (!isOpen(stack)) return setOpened([...opened, stack.id]);
  const ids = stack.members.map(({ id }) => id);
  setOpened(
    opened.filter((id) => id !== stack.id),
    ids.includes(cursor ?? 0) ? ids : [],
  );
}

/** Opens the stack out, since only what is on show can be selected or viewed. */
export function goToMember(stack: Stack, id: number) {
  if (isOpen(stack)) useLibrary.setState(only(id));
  else setOpened([...useLibrary.getState().opened, stack.id], [id]);
}

export const putOnTop = (id: number) => void attempt(call('stacks.top', { id }));
export const takeOutOfStack = (ids: number[]) => void attempt(call('stacks.take', { selection: { ids } }));
export const unstack = (ids: number[]) => void attempt(call('stacks.split', { selection: { ids } }));
export const pairUp = (ids: number[]) => void attempt(call('stacks.pair', { selection: { ids } }));

/** The one that the menu was opened on goes on top. */
export function stackUp(ids: number[], top?: number) {
  void attempt(
    call('stacks.add', { selection: { ids }, top: top !== undefined && ids.includes(top) ? top : undefined }),
  );
}

export function stackMenu({ id, stack, kind }: Item, ids: number[]): MenuEntry[] {
  const open = stack !== null && isOpen(stack);
  const loose = ids.length > 1 && !ids.every((each) => stack?.members.some((member) => member.id === each));
  const entries: (MenuEntry | false | null)[] = [
    loose && { label: 'Stack', icon: Layers, onAction: () => stackUp(ids, id) },
    loose &&
      kind === 'photo' && {
        label: 'Pair as fronts and backs',
        icon: CaretsToAxisDashedVertical,
        onAction: () => pairUp(ids),
      },
    stack &&
      !useLibrary.getState().viewing && {
        label: open ? 'Close the stack' : 'Open the stack',
        icon: open ? Minimize2 : Maximize2,
        shortcut: 'S',
        onAction: () => toggleStack(stack),
      },
    stack && stack.members[0]?.id !== id && { label: 'Put on top', icon: ArrowUpToLine, onAction: () => putOnTop(id) },
    open && { label: 'Take out of the stack', icon: Ungroup, onAction: () => takeOutOfStack(ids) },
    stack && { label: 'Unstack', icon: Ungroup, onAction: () => unstack(ids) },
  ];
  const offered = entries.filter((entry) => entry !== false && entry !== null);
  return offered.length > 0 ? ['separator', ...offered] : [];
}

/** For the key, which knows only an id. */
export async function toggleStackOf(id: number) {
  const stack = (await attempt(call('items.get', { ids: [id] })))?.[0]?.stack;
  if (stack) toggleStack(stack);
}
