import { ChevronLeft, ChevronRight, Ear } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, useEffect, useEffectEvent, useRef, useState } from 'react';
import { delayAt, describeDelay, mostDelay } from '#shared/sound';
import { usePlayerState } from '../../player/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Segments } from '../../ui/segments.tsx';
import { type Desk, focusTape } from './desk.ts';
import { Frame, frameUrl } from './frame.tsx';
import { perform } from './perform.ts';
import { useTape } from './store.ts';
import { cancelSlide, delayHere, nudge, settle, slideTo, tryOut, useSlid } from './sync.ts';
import { drawWaveform, useWaveform } from './waveform.ts';

const spans = [
  { value: '3', label: '3 s' },
  { value: '12', label: '12 s' },
  { value: '60', label: '1 min' },
] as const;
const framesAcross = 15;

const keySteps: Record<string, number | undefined> = { ArrowLeft: -0.01, ArrowRight: 0.01, PageUp: -1, PageDown: 1 };

const percent = (share: number) => `${share * 100}%`;

/** The frames around the playhead, each from its own moment on, and the starts of shots. */
function Pictures({ desk, from, span }: { desk: Desk; from: number; span: number }) {
  const playing = usePlayerState(desk.player, (state) => state.playing);
  const shots = useTape((state) => state.findings?.shots) ?? [];
  const each = Math.max(1, Math.round(span / framesAcross / desk.frame)) * desk.frame;
  const first = Math.floor(from / each);
  const places = Array.from({ length: Math.ceil(span / each) + 1 }, (_, i) => first + i).filter(
    (place) => place >= 0 && place * each < desk.playback.survey.duration,
  );
  const within = shots.filter(({ start }) => start > from && start < from + span);
  return (
    <div className="sync-pictures" aria-hidden>
      {places.map((place) => (
        <div key={place} style={{ left: percent((place * each - from) / span), width: percent(each / span) }}>
          {!playing && <Frame url={frameUrl(desk, place * each)} />}
        </div>
      ))}
      {within.map(({ start }) => (
        <i key={start} style={{ left: percent((start - from) / span) }} />
      ))}
    </div>
  );
}

/** The sound under the picture, with the playhead in the middle. Sliding it sets a sync point there. */
export function SyncStrip({ desk }: { desk: Desk }) {
  const { item, adjustments } = desk.tape;
  const [zoom, setZoom] = useState<(typeof spans)[number]['value']>('3');
  const span = Number(zoom);
  const at = usePlayerState(desk.player, (state) => state.time);
  const slid = useSlid();
  const delay = slid?.at === at ? slid.delay : delayAt(adjustments.sync, at);
  const heard = { start: at - delay - span / 2, end: at - delay + span / 2 };
  const { pieces, loading } = useWaveform(item.id, adjustments.channel, heard);
  const canvas = useRef<HTMLCanvasElement>(null);
  const grip = useRef<{ x: number; delay: number; moved: boolean } | null>(null);
  const [dragging, setDragging] = useState(false);

  const draw = useEffectEvent(() => canvas.current && drawWaveform(canvas.current, pieces, heard));
  const leave = useEffectEvent(() => settle(desk));
  useEffect(() => void draw());
  useEffect(() => {
    const observer = new ResizeObserver(() => draw());
    if (canvas.current) observer.observe(canvas.current);
    const ended = new AbortController();
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => draw(), ended);
    return () => {
      ended.abort();
      observer.disconnect();
      leave();
    };
  }, []);

  function grab(event: PointerEvent<HTMLElement>) {
    if (event.button !== 0) return;
    settle(desk);
    desk.player.pause();
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { x: event.clientX, delay: delayHere(desk), moved: false };
    setDragging(true);
  }

  function drag({ clientX, currentTarget }: PointerEvent<HTMLElement>) {
    const held = grip.current;
    // A mere click sets no point.
    if (!held || !(held.moved ||= Math.abs(clientX - held.x) > 2)) return;
    slideTo(desk, held.delay + ((clientX - held.x) / currentTarget.clientWidth) * span);
  }

  function release() {
    grip.current = null;
    setDragging(false);
    settle(desk);
    // The arrows are then for going on through the tape.
    focusTape();
  }

  function onKey(event: KeyboardEvent) {
    const step = keySteps[event.key];
    if (event.key === 'Escape' && grip.current) {
      cancelSlide();
      release();
    } else if (step) perform(desk, nudge(event.shiftKey ? step * 10 : step));
    else return;
    event.preventDefault();
  }

  return (
    <section className="sync" aria-label="Sound against picture">
      <div className={dragging ? 'sync-lanes strip-dragging' : 'sync-lanes'}>
        <Pictures desk={desk} from={at - span / 2} span={span} />
        <div
          className="sync-wave"
          role="slider"
          tabIndex={0}
          aria-label="Waveform"
          aria-valuemin={-mostDelay}
          aria-valuemax={mostDelay}
          aria-valuenow={Number(delay.toFixed(3))}
          aria-valuetext={`Sound ${describeDelay(delay)}`}
          aria-busy={loading}
          onPointerDown={grab}
          onPointerMove={drag}
          onLostPointerCapture={release}
          onKeyDown={onKey}
        >
          <canvas ref={canvas} />
        </div>
        <div className="sync-line" />
      </div>
      <div className="sync-bar">
        <Segments label="Time across the waveform" options={spans} value={zoom} onChange={setZoom} />
        <div className="sync-nudge">
          <IconButton label="Sound earlier (comma)" onPress={() => perform(desk, nudge(-0.01))}>
            <ChevronLeft size={16} />
          </IconButton>
          <span>Sound {describeDelay(delay)}</span>
          <IconButton label="Sound later (full stop)" onPress={() => perform(desk, nudge(0.01))}>
            <ChevronRight size={16} />
          </IconButton>
        </div>
        <Button aria-keyshortcuts="T" onPress={() => tryOut(desk)}>
          <Ear size={15} />
          Try it
          <kbd aria-hidden>T</kbd>
        </Button>
      </div>
    </section>
  );
}
