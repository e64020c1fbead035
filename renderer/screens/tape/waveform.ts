// Fetches a tape's waveform in pieces, and draws it.
import { useEffect, useMemo, useReducer } from 'react';
import { peakRate } from '#shared/commands/sound';
import type { Stretch } from '#shared/tape';
import { call } from '../../api.ts';

const pieceSeconds = 20;
const piecePeaks = pieceSeconds * peakRate;
const remembered = 100;

type Pieces = Map<number, number[] | 'asked'>;

/** The pieces that a stretch of the captured sound needs, one at a time. `key` changes when the sound does. */
export function useWaveform(id: number, key: string, { start, end }: Stretch): Pieces {
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- another sound has other pieces
  const pieces = useMemo<Pieces>(() => new Map(), [id, key]);
  const [arrivals, arrived] = useReducer((count: number) => count + 1, 0);
  const [first, last] = [start, end + 2].map((at) => Math.max(0, Math.floor(at / pieceSeconds))) as [number, number];
  useEffect(() => {
    const wanted = Array.from({ length: last - first + 1 }, (_, i) => first + i).find((piece) => !pieces.has(piece));
    if (wanted === undefined || [...pieces.values()].includes('asked')) return;
    if (pieces.size > remembered) pieces.clear();
    pieces.set(wanted, 'asked');
    void call('sound.waveform', { id, start: wanted * pieceSeconds, length: pieceSeconds })
      // A stretch that cannot be read is flat, and the filmstrip says why.
      .catch(() => [])
      .then((peaks) => {
        pieces.set(wanted, peaks);
        arrived();
      });
  }, [id, pieces, first, last, arrivals]);
  return pieces;
}

export const isLoading = (pieces: Pieces) => pieces.size === 0 || [...pieces.values()].includes('asked');

/** A quiet tape is drawn larger, but its hiss is not. */
const leastScale = 70;

export function drawWaveform(canvas: HTMLCanvasElement, pieces: Pieces, { start, end }: Stretch): void {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
    Math.round(side * devicePixelRatio),
  ) as [number, number];
  Object.assign(canvas, { width, height });
  const pen = canvas.getContext('2d');
  if (!pen) return;
  function peakAt(index: number) {
    const piece = pieces.get(Math.floor(index / piecePeaks));
    return Array.isArray(piece) ? (piece[index % piecePeaks] ?? 0) : 0;
  }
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
