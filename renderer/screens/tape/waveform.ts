// Fetches a tape's waveform in pieces, and draws it.
import { useState } from 'react';
import { peakRate } from '#shared/commands/sound';
import type { Channel } from '#shared/sound';
import type { Stretch } from '#shared/tape';
import { useAnswer } from '../../ui/use-call.ts';

const pieceSeconds = 20;
const piecePeaks = pieceSeconds * peakRate;
const remembered = 100;

type Pieces = ReadonlyMap<number, number[]>;

const none: Pieces = new Map();

/** The pieces that a stretch of the captured sound needs, one at a time. */
export function useWaveform(
  id: number,
  channel: Channel,
  { start, end }: Stretch,
): { pieces: Pieces; loading: boolean } {
  const [held, setHeld] = useState({ channel, pieces: none });
  const pieces = held.channel === channel ? held.pieces : none;
  const pieceAt = (time: number) => Math.max(0, Math.floor(time / pieceSeconds));
  // A little ahead, for when it plays.
  const needed = Array.from({ length: pieceAt(end + 2) - pieceAt(start) + 1 }, (_, i) => pieceAt(start) + i);
  const wanted = needed.find((piece) => !pieces.has(piece));
  const input = wanted === undefined ? null : { id, channel, start: wanted * pieceSeconds, length: pieceSeconds };
  const { data, current } = useAnswer('sound.waveform', input, []);
  // A stretch that cannot be read is flat, and the filmstrip says why.
  if (wanted !== undefined && current) {
    setHeld({ channel, pieces: new Map([...[...pieces].slice(-remembered), [wanted, data ?? []]]) });
  }
  return { pieces, loading: wanted !== undefined };
}

/** A quiet tape is drawn larger, but its hiss is not. */
const leastScale = 70;

export function drawWaveform(canvas: HTMLCanvasElement, pieces: Pieces, { start, end }: Stretch): void {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
    Math.round(side * devicePixelRatio),
  ) as [number, number];
  Object.assign(canvas, { width, height });
  const pen = canvas.getContext('2d');
  if (!pen) return;
  const peakAt = (index: number) => pieces.get(Math.floor(index / piecePeaks))?.[index % piecePeaks] ?? 0;
  const indexAt = (x: number) => Math.floor((start + ((end - start) * x) / width) * peakRate);
  const columns = Array.from({ length: width }, (_, x) => {
    let peak = peakAt(indexAt(x));
    for (let index = indexAt(x) + 1; index < indexAt(x + 1); index++) peak = Math.max(peak, peakAt(index));
    return peak;
  });
  const scale = (height * 0.92) / Math.max(leastScale, ...columns);
  pen.fillStyle = getComputedStyle(canvas).color;
  for (const [x, peak] of columns.entries()) {
    const tall = Math.max(1, peak * scale);
    pen.fillRect(x, (height - tall) / 2, 1, tall);
  }
}
