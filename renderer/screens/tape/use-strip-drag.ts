import { type PointerEvent, useEffect, useState } from 'react';
import { clamp } from '#shared/numbers';
import { moveCut, reach } from './actions.ts';
import { type Desk, focusTape } from './desk.ts';
import { perform } from './perform.ts';
import { type Cut, nearest } from './pieces.ts';
import { useTape } from './store.ts';
import type { View } from './view.ts';

/** In pixels: how far the mouse goes before a click is a drag, and how near a shot's start draws a cut to it. */
const slop = 3;
const pull = 6;

interface Drag {
  /** Null while it is the playhead that is dragged. */
  cut: Cut | null;
  fromX: number;
  to: number | null;
}

/** Dragging on the filmstrip scrubs, or from a cut's handle moves that cut. Either way the player shows the frame. */
export function useStripDrag(desk: Desk, view: View, scale: number, cuts: Cut[]) {
  const [drag, setDrag] = useState<Drag | null>(null);
  /** Where a cut was let go, until the library has it there too. */
  const [landing, setLanding] = useState<{ from: number; to: number } | null>(null);
  const { player, frame } = desk;

  const dragging = drag !== null;
  useEffect(() => {
    if (!dragging) return undefined;
    const cancel = (event: KeyboardEvent) => event.key === 'Escape' && setDrag(null);
    window.addEventListener('keyup', cancel, true);
    return () => window.removeEventListener('keyup', cancel, true);
  }, [dragging]);

  const timeAt = ({ clientX, currentTarget }: PointerEvent) =>
    view.start + clamp((clientX - currentTarget.getBoundingClientRect().left) / scale, 0, view.span);

  function onPointerDown(event: PointerEvent) {
    if (!(event.target instanceof Element) || event.target.closest('button')) return;
    const cut = (event.target.matches('.strip-cut') && nearest(cuts, timeAt(event))) || null;
    focusTape();
    player.seek(cut?.at ?? timeAt(event));
    if (event.button !== 0) return;
    if (cut) player.pause();
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ cut, fromX: event.clientX, to: null });
  }

  function onPointerMove(event: PointerEvent) {
    if (!drag) return;
    const time = Math.round(timeAt(event) / frame) * frame;
    if (!drag.cut) return player.seek(time);
    if (drag.to === null && Math.abs(event.clientX - drag.fromX) < slop) return;
    const shot = event.altKey
      ? undefined
      : nearest(useTape.getState().findings?.shots.map(({ start }) => ({ at: start })) ?? [], time);
    const to = reach(drag.cut, shot && Math.abs(shot.at - time) * scale < pull ? shot.at : time, desk);
    player.seek(to);
    setDrag({ ...drag, to });
  }

  function onPointerUp() {
    if (!drag?.cut || drag.to === null) return;
    setLanding({ from: drag.cut.at, to: drag.to });
    perform(desk, moveCut(drag.cut, drag.to));
    perform(desk, () => setLanding(null));
  }

  return {
    dragging,
    moved: drag?.cut && drag.to !== null ? { from: drag.cut.at, to: drag.to } : landing,
    handlers: { onPointerDown, onPointerMove, onPointerUp, onLostPointerCapture: () => setDrag(null) },
  };
}
