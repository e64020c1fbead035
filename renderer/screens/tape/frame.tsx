import { useEffect, useState } from 'react';
import { type MediaKind, mediaUrl } from '#shared/commands/media';
import { pictureKey } from '#shared/tape';
import type { Desk } from './desk.ts';

export const frameUrl = ({ tape, frame }: Desk, time: number, kind: MediaKind = 'frame') =>
  mediaUrl(
    kind,
    tape.item.id,
    `${tape.item.sha256.slice(0, 16)}${pictureKey(tape.adjustments)}`,
    Number((Math.max(0, Math.round(time / frame)) * frame).toFixed(3)),
  );

/** Each frame costs a run of ffmpeg, so few are asked for at once, and none that has meanwhile left the screen. */
const atOnce = 2;
const remembered = 5_000;
const made = new Set<string>();
const waiting: { url: string; done: () => void }[] = [];
let running = 0;

async function fetchNext() {
  const next = running < atOnce && waiting.shift();
  if (!next) return;
  running++;
  if (made.size > remembered) made.clear();
  const image = new Image();
  image.src = next.url;
  await image.decode().then(
    () => made.add(next.url),
    () => {},
  );
  running--;
  next.done();
  void fetchNext();
}

interface FrameProps {
  url: string;
  /** It goes first, and no other frame stands in for it meanwhile. */
  exact?: boolean;
}

export function Frame({ url, exact = false }: FrameProps) {
  const [last, setLast] = useState<string | null>(null);
  if (made.has(url) && last !== url) setLast(url);
  useEffect(() => {
    if (last === url) return undefined;
    let wanted = true;
    const request = { url, done: () => wanted && made.has(url) && setLast(url) };
    waiting.splice(exact ? 0 : waiting.length, 0, request);
    void fetchNext();
    return () => {
      wanted = false;
      if (waiting.includes(request)) waiting.splice(waiting.indexOf(request), 1);
    };
  }, [url, exact, last]);
  return last && (!exact || last === url) ? <img className="tape-frame" src={last} alt="" draggable={false} /> : null;
}
