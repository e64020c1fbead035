import { type ReactNode, useEffect, useEffectEvent, useMemo } from 'react';
import { planClips } from '#shared/clips';
import type { Playback, Tape } from '#shared/commands/tapes';
import { scenesOf } from '#shared/scenes';
import { adjustedSize } from '#shared/tape';
import { type Player, Screen, usePlayer, usePlayerState } from '../../player/index.ts';
import { Progress } from '../../ui/progress.tsx';
import { Trouble } from '../frame/error-boundary.tsx';
import { somethingFloats } from '../frame/focus.ts';
import { noteUse } from '../storage/use.ts';
import { goToClip } from './actions.ts';
import { Clips } from './clips.tsx';
import { Dates } from './dates.tsx';
import { type Desk, focusTape } from './desk.ts';
import { Filmstrip } from './filmstrip.tsx';
import { Back, Header } from './header.tsx';
import { TapeKeys, useKeys } from './keys.tsx';
import { closeTape, useOpenTape } from './open.ts';
import { PictureSettings } from './picture.tsx';
import { piecesOf } from './pieces.ts';
import { SoundSettings, useSoundCheck } from './sound.tsx';
import { Stage } from './stage.tsx';
import { follow, reload, useTape } from './store.ts';
import { SyncStrip } from './sync-strip.tsx';
import { Transport } from './transport.tsx';
import { nameOf } from './words.ts';
import './tape.css';

interface LoadedProps {
  opened: number;
  tape: Tape;
}

const panels = {
  clips: { label: 'Clips', Panel: Clips },
  dates: { label: 'Date stamps', Panel: Dates },
  picture: { label: 'Picture settings', Panel: PictureSettings },
  sound: { label: 'Sound settings', Panel: SoundSettings },
};

function useDesk(tape: Tape, player: Player, playback: Playback): Desk {
  const findings = useTape((state) => state.findings);
  const preview = useTape((state) => state.preview);
  return useMemo(() => {
    const { duration, frameRate } = playback.survey;
    const whole = { ...tape, duration, blanks: findings?.blanks };
    const pieces =
      findings && preview !== null
        ? piecesOf({
            ...whole,
            clips: tape.clips.filter(({ edited }) => edited),
            planned: planClips(scenesOf(findings, preview), tape),
          })
        : piecesOf(whole);
    const { width, height } = tape.item;
    const shown = width && height ? { width, height } : { width: 640, height: 480 };
    const size = adjustedSize(shown, tape.adjustments);
    return { tape, player, playback, pieces, frame: 1 / frameRate, shape: size.width / size.height };
  }, [tape, player, playback, findings, preview]);
}

function Cutting({ opened, tape, player, playback }: LoadedProps & { player: Player; playback: Playback }) {
  const desk = useDesk(tape, player, playback);
  useEffect(() => noteUse(tape.item.id), [tape.item.id]);
  const panel = useTape((state) => state.panel);
  const showingKeys = useTape((state) => state.showingKeys);
  const found = useTape((state) => state.findings?.faults);
  const faults = useMemo(() => {
    const { faults: known } = playback.survey;
    const isNew = (fault: (typeof known)[number]) => !known.some(({ start }) => Math.abs(start - fault.start) < 1);
    return [...known, ...(found ?? []).filter(isNew)];
  }, [playback, found]);
  useKeys(desk);
  useSoundCheck(tape.item.id);
  const { label, Panel } = panels[panel];

  const begin = useEffectEvent(() => {
    const clip = tape.clips.find(({ item }) => item.id === opened);
    if (clip) goToClip(desk, clip);
    focusTape();
  });
  useEffect(() => begin(), []);

  return (
    <div className="tape">
      <main id="tape" className="tape-main" aria-label="Tape" tabIndex={-1}>
        <Header desk={desk} />
        <Stage desk={desk} faults={faults} />
        {panel === 'sound' && playback.survey.hasSound && <SyncStrip desk={desk} />}
        <Transport desk={desk} />
        <Filmstrip desk={desk} faults={faults} />
      </main>
      <aside className="tape-side" aria-label={label}>
        <Panel desk={desk} />
      </aside>
      {showingKeys && <TapeKeys />}
    </div>
  );
}

/** While there is nothing to cut yet, or nothing that can be. */
function Waiting({ title, children }: { title: string; children?: ReactNode }) {
  useEffect(() => {
    const leave = (event: KeyboardEvent) => event.key === 'Escape' && !somethingFloats() && closeTape();
    window.addEventListener('keydown', leave);
    return () => window.removeEventListener('keydown', leave);
  }, []);
  return (
    <div className="tape">
      <main className="tape-main" aria-label="Tape">
        <div className="tape-header">
          <Back />
          <h1 className="ellipsis">{title}</h1>
        </div>
        {children || (
          <div className="library-loading">
            <Progress label="Opening the tape" fraction={null} />
          </div>
        )}
      </main>
    </div>
  );
}

function Loaded({ opened, tape }: LoadedProps) {
  const player = usePlayer(tape.item.id);
  const failed = usePlayerState(player, (state) => state.error !== null);
  const title = nameOf(tape.item);
  if (!player.playback) return <Waiting title={title}>{failed && <Screen player={player} label={title} />}</Waiting>;
  return <Cutting opened={opened} tape={tape} player={player} playback={player.playback} />;
}

function Opened({ id }: { id: number }) {
  const tape = useTape((state) => state.tape);
  const failure = useTape((state) => state.failure);
  useEffect(() => follow(id), [id]);
  if (tape && !failure) return <Loaded opened={id} tape={tape} />;
  return <Waiting title="Tape">{failure && <Trouble detail={failure.message} onRetry={reload} />}</Waiting>;
}

/** Fills the window for as long as a tape is open. */
export function TapeScreen() {
  const id = useOpenTape();
  return id === null ? null : <Opened key={id} id={id} />;
}
