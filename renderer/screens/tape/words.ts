import type { Item } from '#shared/item';
import type { Stretch, Survey } from '#shared/tape';
import { formatDuration } from '#shared/words';
import type { Piece } from './pieces.ts';

export const nameOf = (item: Item) => item.title || item.originalName;

export const timesOf = ({ start, end }: Stretch) => `${formatDuration(start)} – ${formatDuration(end)}`;

export function roughly(seconds: number): string {
  if (Math.round(seconds) < 60) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
}

const kindWords = { planned: 'New clip', blank: 'Blank tape', 'left-out': 'Left out', uncut: 'Not cut yet' };

export const pieceName = (piece: Piece) => (piece.kind === 'clip' ? nameOf(piece.clip.item) : kindWords[piece.kind]);

const shapes = { '4:3': 4 / 3, '16:9': 16 / 9, '3:4': 3 / 4, '9:16': 9 / 16 };

/** "PAL, interlaced, 4:3". */
export function describe({ standard, fieldOrder }: Pick<Survey, 'standard' | 'fieldOrder'>, shape: number): string {
  const aspect = Object.entries(shapes).find(([, ratio]) => Math.abs(shape / ratio - 1) < 0.07)?.[0];
  return [standard, fieldOrder !== 'progressive' && 'interlaced', aspect].filter(Boolean).join(', ');
}
