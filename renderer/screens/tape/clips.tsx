import { ListVideo, PencilLine, Scissors } from 'lucide-react';
import { count } from '#shared/words';
import { LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Placeholder } from '../frame/placeholder.tsx';
import { splitAtChapters } from './actions.ts';
import { ClipForm } from './clip-form.tsx';
import { ClipList } from './clip-list.tsx';
import { DatesNotice } from './dates.tsx';
import { type Desk, focusTape, useClip } from './desk.ts';
import { perform } from './perform.ts';
import { type Piece, isKept, lengthOf } from './pieces.ts';
import { useTape } from './store.ts';
import { roughly } from './words.ts';
import './clips.css';

function whatIsOut(pieces: Piece[]) {
  const total = (kind: Piece['kind']) =>
    pieces.reduce((sum, piece) => sum + (piece.kind === kind ? lengthOf(piece) : 0), 0);
  const [blank, leftOut] = [total('blank'), total('left-out')];
  if (leftOut > 0) return `${roughly(blank + leftOut)} left out`;
  return blank > 0 && `${roughly(blank)} of blank tape left out`;
}

function Notes({ desk }: { desk: Desk }) {
  const { tape, playback } = desk;
  const { chapters } = playback.survey;
  const edited = tape.clips.filter((clip) => clip.edited).length;
  const kept = useTape((state) => (state.preview === null ? state.kept : edited));
  const done = useTape((state) => state.preview === null && tape.scenes === 'found');
  const chaptersUnused =
    chapters.length > 1 &&
    edited === 0 &&
    !tape.clips.some(({ start }) => Math.abs(start - (chapters[1]?.start ?? 0)) < 1);

  return (
    <div className="clips-notes" role="status">
      {tape.failure && <Notice warning>Scenes could not be found. {tape.failure}</Notice>}
      {kept > 0 && (
        <Notice icon={PencilLine}>
          {kept === 1
            ? `The clip that you edited ${done ? 'was' : 'is'} kept as it is.`
            : `The ${count(kept, 'clip')} that you edited ${done ? 'were' : 'are'} kept as they are.`}
        </Notice>
      )}
      <DatesNotice />
      {chaptersUnused && (
        <Notice icon={ListVideo}>
          This file has {count(chapters.length, 'chapter')}.
          <LinkButton
            onPress={() => {
              focusTape();
              perform(desk, splitAtChapters);
            }}
          >
            Cut at them
          </LinkButton>
        </Notice>
      )}
    </div>
  );
}

export function Clips({ desk }: { desk: Desk }) {
  const { tape, pieces } = desk;
  const clip = useClip(desk);
  const previewing = useTape((state) => state.preview !== null);
  const clips = previewing ? pieces.filter(isKept).length : tape.clips.length;
  const finding = tape.scenes === 'queued' || tape.scenes === 'finding';

  return (
    <>
      <div className="tape-side-head">
        <h2 aria-live="polite">{clips > 0 ? count(clips, 'clip') : 'Clips'}</h2>
        <span className="dim ellipsis">{whatIsOut(pieces)}</span>
      </div>
      <Notes desk={desk} />
      {clips === 0 ? (
        <Placeholder
          icon={Scissors}
          title={finding ? 'Looking through the tape' : 'No clips yet'}
          text={
            finding
              ? 'You can play it meanwhile, or go back to your library. The clips will be here when it is done.'
              : 'Find scenes cuts the tape into its events and leaves out blank stretches. Or play it, and press S wherever you want a cut. The original is never changed.'
          }
        />
      ) : (
        <>
          <ClipList desk={desk} current={clip} />
          <div className="clips-foot">
            {clip ? (
              <ClipForm desk={desk} clip={clip} />
            ) : (
              <p className="dim">
                {previewing ? 'Let go of the slider to make these clips.' : 'Choose a clip to name and date it.'}
              </p>
            )}
          </div>
        </>
      )}
    </>
  );
}
