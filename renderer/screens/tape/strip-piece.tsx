import { Undo2 } from 'lucide-react';
import { memo } from 'react';
import { clamp } from '#shared/numbers';
import { IconButton } from '../../ui/button.tsx';
import { putBack } from './actions.ts';
import type { Desk } from './desk.ts';
import { Frame, frameUrl } from './frame.tsx';
import { perform } from './perform.ts';
import { type Piece, isKept, lengthOf } from './pieces.ts';
import { type View, roundestFrame, tilesOf } from './view.ts';
import { pieceName, timesOf } from './words.ts';

const height = 72;
/** A narrower piece shares its picture with its neighbours, so that hundreds of clips ask for few. */
export const narrow = 20;
/** How far a piece reaches past the strip's edges. Whole, it could be millions of pixels wide. */
const overhang = 16;

interface StripPieceProps {
  desk: Desk;
  piece: Piece;
  view: View;
  /** Pixels to a second. */
  scale: number;
  current: boolean;
}

export const StripPiece = memo(function StripPiece({ desk, piece, view, scale, current }: StripPieceProps) {
  const left = Math.max(-overhang, (piece.start - view.start) * scale);
  const width = Math.min(view.span * scale + overhang, (piece.end - view.start) * scale) - left;
  const tileWidth = Math.round(height * clamp(desk.shape, 1, 16 / 9));
  const length = tileWidth / scale;
  const hatched = !isKept(piece) && piece.kind !== 'uncut';
  const isNarrow = lengthOf(piece) * scale < narrow;
  const shared = Math.floor((piece.start + piece.end) / 2 / length) * length;
  const around = { start: shared, end: Math.min(desk.playback.survey.duration, shared + length) };
  const name = pieceName(piece, desk.tape.item);
  const label = `${name}, ${timesOf(piece)}`;

  return (
    <div
      className={`strip-piece strip-${piece.kind} ${isNarrow ? 'strip-narrow' : ''}`}
      style={{ left, width }}
      data-current={current || undefined}
      title={label}
    >
      <div className="strip-film">
        {!hatched &&
          tilesOf(piece, view, length).map((tile) => (
            <div
              key={tile.index}
              className="strip-tile"
              style={{ left: (tile.start - view.start) * scale - left, width: tileWidth }}
            >
              <Frame url={frameUrl(desk, roundestFrame(isNarrow ? around : tile, 1 / desk.frame) * desk.frame)} />
            </div>
          ))}
        {width > (hatched ? 84 : 56) && (piece.clip || !isKept(piece)) && (
          <span className="strip-name ellipsis" style={{ marginLeft: Math.max(0, -left) }}>
            {name}
          </span>
        )}
        {hatched && width > 52 && (
          <IconButton
            label={`Put back: ${label}`}
            variant="plain"
            excludeFromTabOrder
            preventFocusOnPress
            onPress={() => perform(desk, putBack((piece.start + piece.end) / 2))}
          >
            <Undo2 size={14} />
          </IconButton>
        )}
      </div>
    </div>
  );
});
