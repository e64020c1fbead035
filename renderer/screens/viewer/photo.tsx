import { ImageOff, ZoomIn, ZoomOut } from 'lucide-react';
import { type MouseEvent, type PointerEvent, type WheelEvent, useRef, useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';
import { Button, IconButton } from '../../ui/button.tsx';
import { useSize } from '../library/use-size.ts';
import { Unavailable } from './unavailable.tsx';
import { useKeys } from './use-keys.ts';
import { type Point, type Region, bounded, closest, fitted, regionOf, zoomOn, zoomedTo, type Zoom } from './zoom.ts';

const middle: Point = { x: 0, y: 0 };
const step = 1.5;
const nudge = 80;

function pointOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return { x: clientX - left - width / 2, y: clientY - top - height / 2 };
}

export interface PhotoProps {
  item: Item;
  /** It is drawn out of sight, to be ready when its turn comes. */
  waiting?: boolean;
  /** Of several on screen, one takes the keys. */
  keys?: boolean;
  onSpace?: () => void;
  /** Photos that share this zoom and pan in step. Null is the whole picture. */
  linked?: [Region | null, (region: Region | null) => void];
}

export function Photo({ item, waiting = false, keys = true, onSpace, linked }: PhotoProps) {
  const ref = useRef<HTMLDivElement>(null);
  const grip = useRef<Point | null>(null);
  const frame = useSize(ref);
  const url = mediaUrl('picture', item.id, item.revision);
  const [ready, setReady] = useState(false);
  const [failed, setFailed] = useState<string | null>(null);
  /** Null while it fits, so that it follows the window's size. */
  const [own, setOwn] = useState<Zoom | null>(null);
  if (waiting && own) setOwn(null);

  const picture = { width: item.width ?? frame.width, height: item.height ?? frame.height };
  const fit = fitted(picture, frame);
  const chosen = linked ? linked[0] && zoomOn(linked[0], picture, frame) : own;
  const setChosen = (to: Zoom | null) =>
    linked ? linked[1](to && regionOf(bounded(to, picture, frame), picture, frame)) : setOwn(to);
  const zoom = chosen ? bounded(chosen, picture, frame) : fit;
  const fits = zoom.scale <= fit.scale;

  function zoomTo(scale: number, at = middle) {
    setChosen(scale > fit.scale ? zoomedTo(zoom, scale, at, picture, frame) : null);
  }
  const toggle = (at = middle) => zoomTo(fits ? Math.max(1, fit.scale * 2) : 0, at);
  const pan = (x: number, y: number) => fits || setChosen({ ...zoom, x: zoom.x + x, y: zoom.y + y });
  const zoomIn = () => zoomTo(zoom.scale * step);
  const zoomOut = () => zoomTo(zoom.scale / step);

  useKeys(
    {
      '+': zoomIn,
      '=': zoomIn,
      '-': zoomOut,
      z: toggle,
      ' ': onSpace,
      'Shift+ArrowLeft': () => pan(nudge, 0),
      'Shift+ArrowRight': () => pan(-nudge, 0),
      'Shift+ArrowUp': () => pan(0, nudge),
      'Shift+ArrowDown': () => pan(0, -nudge),
    },
    keys && !waiting,
  );

  function onPointerDown(event: PointerEvent) {
    if (event.button !== 0) return;
    grip.current = { x: event.clientX - zoom.x, y: event.clientY - zoom.y };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove({ clientX, clientY }: PointerEvent) {
    if (grip.current && !fits) setChosen({ ...zoom, x: clientX - grip.current.x, y: clientY - grip.current.y });
  }

  // A pinch on a touchpad arrives as small wheel steps with Ctrl held.
  const onWheel = (event: WheelEvent) =>
    zoomTo(zoom.scale * Math.exp(-event.deltaY / (event.ctrlKey ? 100 : 400)), pointOf(event));

  if (failed === url) {
    const text = 'Its file may be damaged, or on a drive that is unplugged.';
    return <Unavailable item={item} icon={ImageOff} title="This picture cannot be shown" text={text} />;
  }
  const style = {
    width: picture.width * zoom.scale,
    height: picture.height * zoom.scale,
    translate: `calc(${zoom.x}px - 50%) calc(${zoom.y}px - 50%)`,
  };
  return (
    <>
      <div
        ref={ref}
        className={fits ? 'viewer-photo' : 'viewer-photo viewer-zoomed'}
        onWheel={onWheel}
        onDoubleClick={(event) => toggle(pointOf(event))}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => (grip.current = null)}
      >
        {!ready && <img src={mediaUrl('thumbnail', item.id, item.revision)} alt="" style={style} draggable={false} />}
        <img
          src={url}
          decoding="async"
          data-ready={ready || undefined}
          alt={item.title}
          style={style}
          draggable={false}
          onLoad={({ currentTarget }) =>
            void currentTarget
              .decode()
              .catch(() => {})
              .then(() => setReady(true))
          }
          onError={() => setFailed(url)}
        />
      </div>
      <div className="viewer-zoom floating" hidden={waiting}>
        <IconButton label="Zoom out" isDisabled={fits} onPress={zoomOut}>
          <ZoomOut size={16} />
        </IconButton>
        <span className="viewer-percent">{frame.width > 0 && `${Math.round(zoom.scale * 100)}%`}</span>
        <IconButton label="Zoom in" isDisabled={zoom.scale >= closest} onPress={zoomIn}>
          <ZoomIn size={16} />
        </IconButton>
        <Button variant="quiet" isDisabled={fits && fit.scale === 1} onPress={() => toggle()}>
          {fits ? 'Full size' : 'Fit'}
        </Button>
      </div>
    </>
  );
}
