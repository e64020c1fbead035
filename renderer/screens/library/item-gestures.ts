import type { DragEvent, KeyboardEvent, MouseEvent } from 'react';
import { count as counted } from '#shared/words';
import { albumSteps } from '../album/arrange.ts';
import { commandHeld } from '../frame/store.ts';
import { itemAt } from './cell.ts';
import { beginDrag } from './drag.ts';
import { type Layout, type Move, cellsBetween, moveFrom } from './geometry.ts';
import { only, ranged, toggled } from './selection.ts';
import { openViewer, select, targets, useLibrary } from './store.ts';

const moves: Record<string, Move> = {
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
  PageUp: 'pageUp',
  PageDown: 'pageDown',
  Home: 'first',
  End: 'last',
};

const onTick = ({ target }: MouseEvent) => target instanceof Element && target.closest('[data-tick]') !== null;

/** A drag or a menu on an item outside the selection is about that item alone. */
export function takeHold(id: number) {
  useLibrary.setState(useLibrary.getState().selected.has(id) ? { cursor: id } : only(id));
}

function arrange(event: KeyboardEvent) {
  const way = /^Arrow(Left|Up)$/.test(event.key) ? 'earlier' : event.key.startsWith('Arrow') ? 'later' : null;
  if (!way || targets().length === 0) return;
  event.preventDefault();
  albumSteps(targets())?.[way]();
}

/** The mouse and the keys on the grid or the list, as a file manager has them. */
export function itemGestures(layout: Layout, ids: Int32Array, offset: number, height: number) {
  function move(event: KeyboardEvent, how: Move) {
    const state = useLibrary.getState();
    const from = state.cursor === null ? -1 : ids.indexOf(state.cursor);
    const starting = from < 0 && how !== 'first' && how !== 'last';
    const id = ids[starting ? cellsBetween(layout, offset, offset).start : moveFrom(layout, from, how, height)];
    if (id === undefined) return;
    if (event.shiftKey) select(ranged(state, ids, id, commandHeld(event)));
    else select(commandHeld(event) ? { cursor: id } : only(id));
  }

  return {
    onClick(event: MouseEvent) {
      const id = itemAt(event.target);
      if (id === null) return;
      const state = useLibrary.getState();
      if (event.shiftKey) useLibrary.setState(ranged(state, ids, id, commandHeld(event)));
      else useLibrary.setState(commandHeld(event) || onTick(event) ? toggled(state, id) : only(id));
    },
    onDoubleClick(event: MouseEvent) {
      const id = itemAt(event.target);
      if (id !== null && !onTick(event) && !commandHeld(event) && !event.shiftKey) openViewer(id);
    },
    onDragStart(event: DragEvent) {
      const id = itemAt(event.target);
      if (id === null) return;
      takeHold(id);
      const dragged = targets();
      beginDrag(event, { ids: dragged }, counted(dragged.length, 'item'));
    },
    onKeyDown(event: KeyboardEvent) {
      if (event.target !== event.currentTarget) return;
      if (event.altKey) return arrange(event);
      const state = useLibrary.getState();
      const how = moves[event.key];
      const id = state.cursor ?? targets()[0];
      if (how) move(event, how);
      else if (id === undefined) return;
      else if (event.key === ' ' && (event.ctrlKey || event.metaKey)) select(toggled(state, id));
      else if (event.key === ' ' || (event.key === 'Enter' && !commandHeld(event))) openViewer(id);
      else return;
      event.preventDefault();
    },
  };
}
