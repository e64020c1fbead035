import { TriangleAlert } from 'lucide-react';
import { type PointerEvent, type WheelEvent, useEffect, useMemo, useRef, useState } from 'react';
import type { Stretch, Survey } from '#shared/tape';
import { formatDuration } from '#shared/words';
import { usePlayerState } from '../../player/index.ts';
import { ContextMenu } from '../../ui/menu.tsx';
import { useSize } from '../library/use-size.ts';
import { zoom } from './actions.ts';
import { type Desk, usePiece } from './desk.ts';
import { crowded, cutsOf, lengthOf, nearest } from './pieces.ts';
import { useTape } from './store.ts';
import { StripPiece, narrow } from './strip-piece.tsx';
import { tapeMenu } from './transport.tsx';
import { useStripDrag } from './use-strip-drag.ts';
import { type View, showing, ticksOf, within } from './view.ts';
import { timesOf } from './words.ts';
import './filmstrip.css';

/** In pixels. Where cuts lie closer than this, their handles would leave nothing to click on. */
const handleRoom = 14;

function Playhead({ desk, view, scale }: { desk: Desk; view: View; scale: number }) {
  const x = usePlayerState(desk.player, ({ time }) => Math.round((time - view.start) * scale));
  return x >= 0 && x <= view.span * scale + 1 && <div className="strip-playhead" style={{ translate: `${x}px` }} />;
}

/** Where the view lies on the whole tape. It drags like a scroll bar. */
function Overview({ view, duration }: { view: View; duration: number }) {
  function pan(event: PointerEvent) {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const start = ((event.clientX - left) / width) * duration - view.span / 2;
    useTape.setState({ view: within({ ...view, start }, duration) });
  }
  const percent = (seconds: number) => `${(seconds / duration) * 100}%`;
  return (
    <div className="strip-overview" onPointerDown={pan} onPointerMove={pan}>
      <div style={{ left: percent(view.start), width: percent(view.span) }} />
    </div>
  );
}

export function Filmstrip({ desk, faults }: { desk: Desk; faults: Survey['faults'] }) {
  const { player, pieces } = desk;
  const { duration } = desk.playback.survey;
  const strip = useRef<HTMLDivElement>(null);
  const { width } = useSize(strip);
  const zoomed = useTape((state) => state.view);
  const shots = useTape((state) => state.findings?.shots);
  const view = useMemo(() => within(zoomed ?? { start: 0, span: duration }, duration), [zoomed, duration]);
  const scale = width / view.span;
  const cuts = useMemo(() => cutsOf(pieces), [pieces]);
  const current = usePiece(desk);
  const nearestCut = usePlayerState(player, ({ time }) => nearest(cuts, time));
  const { dragging, moved, handlers } = useStripDrag(desk, view, scale, cuts);
  const [menu, setMenu] = useState<{ x: number; y: number } | null>(null);

  useEffect(() => {
    if (dragging) return undefined;
    return player.store.subscribe(({ time }, before) => {
      if (time !== before.time)
        useTape.setState((now) => (now.view ? { view: showing(now.view, time, duration) } : now));
    });
  }, [player, duration, dragging]);

  function onWheel({ deltaX, deltaY, shiftKey, ctrlKey, clientX, currentTarget }: WheelEvent) {
    const now = useTape.getState().view;
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
      if (now) useTape.setState({ view: within({ ...now, start: now.start + (deltaX + deltaY) / scale }, duration) });
      return;
    }
    // A pinch comes as small steps with Ctrl.
    const factor = 2 ** (-deltaY / (ctrlKey ? 100 : 300));
    zoom(desk, factor, view.start + (clientX - currentTarget.getBoundingClientRect().left) / scale);
  }

  const x = (time: number) => (time - view.start) * scale;
  const inView = ({ start, end }: Stretch) => end >= view.start && start <= view.start + view.span;
  const follow = (time: number) => (moved && Math.abs(time - moved.from) < desk.frame / 2 ? moved.to : time);
  const shown = pieces
    .map((piece) => (moved ? { ...piece, start: follow(piece.start), end: follow(piece.end) } : piece))
    .filter((piece) => inView(piece) && lengthOf(piece) > 0);
  const drawn = crowded(shown, narrow / scale);
  const seams = shown
    .filter((piece) => lengthOf(piece) * scale < narrow)
    .map(({ start }) => `M${Math.round(x(start)) + 0.5} 0v72`);
  const handles = cuts.filter(
    (cut, index) =>
      inView({ start: cut.at, end: cut.at }) &&
      (cut === nearestCut || ((cuts[index + 1]?.at ?? Infinity) - cut.at) * scale > handleRoom),
  );
  const shotMarks = (shots ?? []).filter(inView).map(({ start }) => `M${Math.round(x(start)) + 0.5} 0v5`);

  return (
    <section className="filmstrip" aria-label="Filmstrip">
      <div
        ref={strip}
        className={dragging ? 'strip strip-dragging' : 'strip'}
        data-moving={moved ? true : undefined}
        {...handlers}
        onWheel={onWheel}
        onContextMenu={({ clientX, clientY }) => setMenu({ x: clientX, y: clientY })}
      >
        {width > 0 && (
          <>
            <div className="strip-ruler" aria-hidden>
              {ticksOf(view, width)
                .filter((time) => x(time) < width - 48)
                .map((time) => (
                  <span key={time} style={{ left: x(time) }}>
                    {formatDuration(time)}
                  </span>
                ))}
            </div>
            <div className="strip-pieces">
              {drawn.map((piece) => (
                <StripPiece
                  key={piece.clip && piece.start === piece.clip.start ? piece.clip.item.id : `at ${piece.start}`}
                  {...{ desk, piece, view, scale }}
                  current={piece === current}
                />
              ))}
              <svg className="strip-seams" aria-hidden>
                <path d={seams.join('')} />
              </svg>
            </div>
            <svg className="strip-shots" aria-hidden>
              <path d={shotMarks.join('')} />
            </svg>
            {faults.filter(inView).map((fault, index) => (
              <div
                key={index}
                className="strip-fault"
                style={{ left: Math.max(0, x(fault.start)), right: Math.max(0, width - x(fault.end)) }}
                role="img"
                title={`${timesOf(fault)}: ${fault.note}`}
              >
                <TriangleAlert size={12} />
              </div>
            ))}
            {handles.map((cut) => (
              <div
                key={cut.at}
                className="strip-cut"
                style={{ left: x(follow(cut.at)) }}
                data-nearest={(moved ? cut.at === moved.from : cut === nearestCut) || undefined}
              />
            ))}
            <Playhead desk={desk} view={view} scale={scale} />
          </>
        )}
      </div>
      {zoomed && <Overview view={view} duration={duration} />}
      {menu && (
        <ContextMenu at={menu} label="Filmstrip" items={tapeMenu(desk, current)} onClose={() => setMenu(null)} />
      )}
    </section>
  );
}
