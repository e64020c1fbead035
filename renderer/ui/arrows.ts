import type { KeyboardEvent } from 'react';

/** For a list or grid of buttons that is one Tab stop. Up and down go to the nearest in the next row. */
export function focusByArrows(event: KeyboardEvent<HTMLElement>) {
  const all = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
  const at = all.findIndex((button) => button === event.target);
  const from = all[at]?.getBoundingClientRect();
  if (!from) return;
  const nearest = (isBeyond: (box: DOMRect) => boolean) =>
    all
      .map((button) => ({ button, box: button.getBoundingClientRect() }))
      .filter(({ box }) => isBeyond(box))
      .map(({ button, box }) => ({ button, distance: Math.hypot(box.left - from.left, box.top - from.top) }))
      .toSorted((a, b) => a.distance - b.distance)[0]?.button;
  const moves: Record<string, () => HTMLElement | undefined> = {
    ArrowLeft: () => all[at - 1],
    ArrowRight: () => all[at + 1],
    ArrowUp: () => nearest(({ bottom }) => bottom <= from.top + 1),
    ArrowDown: () => nearest(({ top }) => top >= from.bottom - 1),
    Home: () => all[0],
    End: () => all.at(-1),
  };
  const move = moves[event.key];
  if (!move) return;
  event.preventDefault();
  move()?.focus();
}
