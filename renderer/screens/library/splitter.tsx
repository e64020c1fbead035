import { type KeyboardEvent, type PointerEvent, useRef } from 'react';
import { clamp } from '#shared/numbers';
import { prefer, ranges, usePreferences } from './preferences.ts';

const panes = {
  sidebarWidth: { label: 'Sidebar width', grows: 1 },
  inspectorWidth: { label: 'Details width', grows: -1 },
};
const steps: Record<string, number> = { ArrowLeft: -16, ArrowRight: 16 };

/** The edge of a pane, which is dragged or moved with the arrows. A double click puts it back. */
export function Splitter({ pane }: { pane: keyof typeof panes }) {
  const width = usePreferences((state) => state[pane]);
  const grip = useRef<{ x: number; width: number } | null>(null);
  const { least, most, usual } = ranges[pane];
  const { label, grows } = panes[pane];
  const moved = (from: number, by: number) => ({ [pane]: clamp(Math.round(from + by * grows), least, most) });

  function onPointerDown(event: PointerEvent<HTMLElement>) {
    grip.current = { x: event.clientX, width: event.currentTarget.parentElement?.offsetWidth ?? width };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove(event: PointerEvent) {
    if (grip.current) usePreferences.setState(moved(grip.current.width, event.clientX - grip.current.x));
  }

  function onRelease() {
    grip.current = null;
    prefer({});
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    prefer(moved(width, step));
  }

  return (
    <div
      className="splitter"
      role="separator"
      aria-label={label}
      aria-orientation="vertical"
      aria-valuemin={least}
      aria-valuemax={most}
      aria-valuenow={width}
      tabIndex={0}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={onRelease}
      onDoubleClick={() => prefer({ [pane]: usual })}
      onKeyDown={onKeyDown}
    />
  );
}
