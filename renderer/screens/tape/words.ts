import type { Item } from '#shared/item';
import type { Stretch, Survey } from '#shared/tape';
import { count, formatDuration } from '#shared/words';
import type { Piece } from './pieces.ts';

export const nameOf = (item: Item) => item.title || item.originalName;

export const timesOf = ({ start, end }: Stretch) => `${formatDuration(start)} – ${formatDuration(end)}`;

export function roughly(seconds: number): string {
  if (Math.round(seconds) < 60) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
}

const kindWords = {
  planned: 'New clip',
  crowd: 'Short clips',
  blank: 'Blank tape',
  'left-out': 'Left out',
  uncut: 'Not cut yet',
};

/** Clips that have no name yet all start with their tape's, which would leave no room for their numbers. */
export function pieceName(piece: Piece, tape: Item): string {
  if (piece.kind !== 'clip') return kindWords[piece.kind];
  const name = nameOf(piece.clip.item);
  const unnamed = `${nameOf(tape)}, clip `;
  return name.startsWith(unnamed) ? `Clip ${name.slice(unnamed.length)}` : name;
}

const shapes = { '4:3': 4 / 3, '16:9': 16 / 9, '3:4': 3 / 4, '9:16': 9 / 16 };

/** "PAL, interlaced, 4:3". */
export function describe({ standard, fieldOrder }: Pick<Survey, 'standard' | 'fieldOrder'>, shape: number): string {
  const aspect = Object.entries(shapes).find(([, ratio]) => Math.abs(shape / ratio - 1) < 0.07)?.[0];
  return [standard, fieldOrder !== 'progressive' && 'interlaced', aspect].filter(Boolean).join(', ');
}

export const stampsCanDate = (clips: number) => `The camcorder’s stamps can date ${count(clips, 'clip')}.`;
