import { ArrowLeft, ArrowRight, ArrowRightToLine, ArrowLeftToLine, Image } from 'lucide-react';
import { type DragEvent, useState } from 'react';
import { call } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { itemAt } from '../library/cell.ts';
import { draggedIn } from '../library/drag.ts';
import { type Box, type Layout, cellBox } from '../library/geometry.ts';
import { usePreferences } from '../library/preferences.ts';
import { type Found, selectionOf, useLibrary } from '../library/store.ts';
import { useSidebar } from '../sidebar/store.ts';
import { editAlbum } from './use-album.ts';

/** The album on show, if it is filled by hand. */
export function handAlbum(found: Found | null) {
  const place = found?.place;
  return place?.kind === 'album'
    ? useSidebar.getState().overview?.albums.find(({ id, smart }) => id === place.id && !smart)
    : undefined;
}

/** Only while all of it shows, in its own order, is there a "before" and an "after". */
const arrangeable = (found: Found | null) =>
  found && !found.search && usePreferences.getState().albumOrder ? handAlbum(found) : undefined;

const move = (name: string, ids: number[], before: number | undefined) =>
  void attempt(call('albums.move', { name, selection: selectionOf(ids), before: before ?? null }));

/** The ways in which the selection can go, where it can be arranged. */
export function albumSteps(ids: number[]) {
  const { found } = useLibrary.getState();
  const album = arrangeable(found);
  if (!album || !found) return undefined;
  const moving = new Set(ids);
  const others = found.ids.filter((id) => !moving.has(id));
  const at = found.ids.findIndex((id) => moving.has(id));
  const to = (index: number) => () => move(album.name, ids, others[Math.max(0, index)]);
  return { earlier: to(at - 1), later: to(at + 1), first: to(0), last: to(Infinity) };
}

export function albumMenu(album: number, ids: number[], cover: number): MenuEntry[] {
  const steps = albumSteps(ids);
  const moves = steps && [
    { label: 'Move to the start', icon: ArrowLeftToLine, onAction: steps.first },
    { label: 'Move earlier', icon: ArrowLeft, shortcut: 'Alt+←', onAction: steps.earlier },
    { label: 'Move later', icon: ArrowRight, shortcut: 'Alt+→', onAction: steps.later },
    { label: 'Move to the end', icon: ArrowRightToLine, onAction: steps.last },
  ];
  return [
    { label: 'Use as the cover', icon: Image, onAction: () => void attempt(editAlbum(album, { cover })) },
    ...(moves ?? []),
  ];
}

/** Lets items be dragged into another order. `line` is where they would land. */
export function useArranging(found: Found, layout: Layout, list: boolean) {
  const [line, setLine] = useState<Box | null>(null);

  function landing(event: DragEvent) {
    const [album, dragged, id] = [arrangeable(found), draggedIn(event), itemAt(event.target)];
    if (!album || !dragged || !('ids' in dragged) || id === null || !(event.target instanceof Element)) return null;
    const cell = event.target.closest('[data-item]')?.getBoundingClientRect() ?? new DOMRect();
    const after = list ? event.clientY > cell.top + cell.height / 2 : event.clientX > cell.left + cell.width / 2;
    const index = found.ids.indexOf(id);
    const box = cellBox(layout, index);
    return {
      line: list
        ? { ...box, top: box.top + (after ? box.height : 0) - 1, height: 3 }
        : { ...box, left: box.left + (after ? box.width + 1 : -4), width: 3 },
      run: () => move(album.name, dragged.ids, found.ids[index + Number(after)]),
    };
  }

  const handlers = {
    onDragOver(event: DragEvent) {
      const to = landing(event);
      setLine(to?.line ?? null);
      if (to) event.preventDefault();
    },
    onDragLeave: () => setLine(null),
    onDrop(event: DragEvent) {
      setLine(null);
      landing(event)?.run();
    },
  };
  return { line, handlers };
}
