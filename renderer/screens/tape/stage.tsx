import { EyeOff, TriangleAlert } from 'lucide-react';
import { useMemo } from 'react';
import type { Survey } from '#shared/tape';
import { Screen, usePlayerState } from '../../player/index.ts';
import { Comparison } from './clean-up.tsx';
import { type Desk, focusTape, usePiece } from './desk.ts';
import { Frame, frameUrl } from './frame.tsx';
import { type Piece, indexAt, isKept, lengthOf, nextStart } from './pieces.ts';
import { useTape } from './store.ts';
import { nameOf, pieceName, roughly } from './words.ts';
import './stage.css';

interface Seam {
  title: string;
  /** The key that undoes or makes the cut. */
  hint?: [key: string, does: string];
  sides: { time: number; label: string }[];
}

function seamAt({ tape, pieces, frame }: Desk, time: number): Seam {
  const index = indexAt(pieces, time + frame / 2);
  const [before, here] = [pieces[index - 1], pieces[index]];
  if (!before || !here || Math.abs(here.start - time) > frame / 2) {
    const sides = [
      { time: time - frame, label: 'Before' },
      { time, label: 'After' },
    ];
    return { title: 'A new shot starts here', hint: ['S', 'Cut'], sides };
  }
  const side = (piece: Piece, at: number) => ({ time: at, label: pieceName(piece, tape.item) });
  const sides = [side(before, time - frame), side(here, time)];
  // Across a gap, what matters is whether the clips on both sides belong together.
  const earlier = here.clip && pieces.findLast((piece, at) => at < index && piece.clip);
  if (earlier && earlier !== before) sides.unshift(side(earlier, earlier.end - frame));
  return { title: 'Both sides of this cut', hint: earlier ? ['M', 'Join'] : undefined, sides };
}

/** The frames on both sides, whenever the playhead rests on a cut or on the start of a shot. */
function CutCheck({ desk }: { desk: Desk }) {
  const { player, pieces, frame, shape } = desk;
  const shots = useTape((state) => state.findings?.shots);
  const starts = useMemo(
    () => new Set([...pieces, ...(shots ?? [])].map(({ start }) => Math.round(start / frame))),
    [pieces, shots, frame],
  );
  const time = usePlayerState(player, (state) =>
    !state.playing && starts.has(Math.round(state.time / frame)) ? state.time : 0,
  );
  if (time === 0) return null;

  const { title, hint, sides } = seamAt(desk, time);
  const next = nextStart(pieces, time, 1, frame);
  return (
    <section className="cut-check" aria-label={title}>
      <p>
        <span>{title}</span>
        {hint && (
          <span>
            {hint[1]} <kbd>{hint[0]}</kbd>
          </span>
        )}
      </p>
      <div className="cut-sides">
        {sides.map((side, index) => (
          <figure key={index}>
            <div style={{ aspectRatio: Math.max(1, shape) }}>
              <Frame url={frameUrl(desk, side.time)} exact />
            </div>
            <figcaption className="ellipsis">{side.label}</figcaption>
          </figure>
        ))}
      </div>
      {/* Fetched ahead, so that going from cut to cut does not wait. */}
      <div hidden>{next && [next - frame, next].map((at) => <Frame key={at} url={frameUrl(desk, at)} />)}</div>
    </section>
  );
}

function Signs({ desk, faults }: { desk: Desk; faults: Survey['faults'] }) {
  const piece = usePiece(desk);
  // A fault can be shorter than anyone could stop the playhead on.
  const fault = usePlayerState(desk.player, ({ time }) =>
    faults.find(({ start, end }) => start - 1 <= time && time <= end + 1),
  );
  return (
    <div className="tape-signs">
      {piece && !isKept(piece) && piece.kind !== 'uncut' && (
        <p>
          <EyeOff size={14} />
          {pieceName(piece, desk.tape.item)} · {roughly(lengthOf(piece))}
          <span>
            Put back <kbd>X</kbd>
          </span>
        </p>
      )}
      {fault && (
        <p>
          <TriangleAlert size={14} />
          {fault.note}
        </p>
      )}
    </div>
  );
}

export function Stage({ desk, faults }: { desk: Desk; faults: Survey['faults'] }) {
  const panel = useTape((state) => state.panel);
  return (
    <div className="tape-stage">
      <div
        className="tape-picture"
        onClick={({ target }) => {
          if (target instanceof Element && target.closest('[role="alert"]')) return;
          focusTape();
          desk.player.toggle();
        }}
      >
        <Screen player={desk.player} label={nameOf(desk.tape.item)} />
      </div>
      {panel === 'picture' && <Comparison desk={desk} />}
      <Signs desk={desk} faults={faults} />
      {panel === 'clips' && <CutCheck desk={desk} />}
    </div>
  );
}
