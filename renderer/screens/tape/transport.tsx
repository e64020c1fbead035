import {
  Camera,
  Ellipsis,
  Eye,
  EyeOff,
  Image,
  ListVideo,
  type LucideIcon,
  Merge,
  MoveHorizontal,
  Pause,
  Play,
  Scissors,
  SkipBack,
  SkipForward,
  StepBack,
  StepForward,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { count } from '#shared/words';
import { formatTimecode, usePlayerState } from '../../player/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import * as does from './actions.ts';
import { type Desk, usePiece } from './desk.ts';
import { type Action, perform } from './perform.ts';
import type { Piece } from './pieces.ts';
import { useTape } from './store.ts';
import { isClosest } from './view.ts';

const keeping = (piece: Piece | undefined) =>
  piece?.clip
    ? { label: 'Leave out', icon: EyeOff }
    : { label: piece?.kind === 'uncut' ? 'Keep' : 'Put back', icon: Eye };

/** All that can be done at the playhead. */
export function tapeMenu(desk: Desk, piece: Piece | undefined): MenuEntry[] {
  const run = (action: Action) => () => perform(desk, action);
  const { chapters } = desk.playback.survey;
  const atChapters = { label: `Cut at the file’s ${count(chapters.length, 'chapter')}`, icon: ListVideo };
  return [
    { label: 'Cut here', icon: Scissors, shortcut: 'S', onAction: run(does.cut) },
    { label: 'Join at the nearest cut', icon: Merge, shortcut: 'M', onAction: run(does.join) },
    { label: 'Bring the nearest cut here', icon: MoveHorizontal, shortcut: 'B', onAction: run(does.bringCutHere) },
    { ...keeping(piece), shortcut: 'X', onAction: run(does.leaveOutOrPutBack) },
    ...(chapters.length > 1 ? [{ ...atChapters, onAction: run(does.splitAtChapters) }] : []),
    'separator',
    { label: 'Use this frame as the poster', icon: Image, shortcut: 'P', onAction: run(does.choosePoster) },
    { label: 'Save this frame as a photo', icon: Camera, shortcut: 'Shift+P', onAction: run(does.saveFrame) },
  ];
}

function Clock({ desk: { player, playback } }: { desk: Desk }) {
  const time = usePlayerState(player, (state) => formatTimecode(state.time, playback.survey.frameRate));
  const speed = usePlayerState(player, (state) => state.speed);
  return (
    <span className="tape-clock">
      <span role="timer" aria-label="Playhead">
        {time}
      </span>
      {speed !== 1 && <span className="tape-speed">{speed < 0 ? `−${-speed}` : speed}×</span>}
    </span>
  );
}

export function Transport({ desk }: { desk: Desk }) {
  const playing = usePlayerState(desk.player, (state) => state.playing);
  const piece = usePiece(desk);
  const whole = useTape(({ view }) => view === null);
  const closest = useTape(({ view }) => view !== null && isClosest(view));

  const control = (label: string, Icon: LucideIcon, action: Action, { size = 16, isDisabled = false } = {}) => (
    <IconButton label={label} isDisabled={isDisabled} onPress={() => perform(desk, action)}>
      <Icon size={size} />
    </IconButton>
  );
  const tool = ({ label, icon: Icon }: { label: string; icon: LucideIcon }, key: string, action: Action) => (
    <Button aria-keyshortcuts={key} onPress={() => perform(desk, action)}>
      <Icon size={15} />
      {label}
      <kbd aria-hidden>{key}</kbd>
    </Button>
  );

  return (
    <div className="tape-transport">
      <div className="tape-playing">
        {control('Previous cut', SkipBack, does.toCut(-1))}
        {control('One frame back', StepBack, does.step(-1))}
        {control(playing ? 'Pause' : 'Play', playing ? Pause : Play, does.toggle, { size: 20 })}
        {control('One frame on', StepForward, does.step(1))}
        {control('Next cut', SkipForward, does.toCut(1))}
      </div>
      <Clock desk={desk} />
      {tool({ label: 'Cut', icon: Scissors }, 'S', does.cut)}
      {tool({ label: 'Join', icon: Merge }, 'M', does.join)}
      {tool(keeping(piece), 'X', does.leaveOutOrPutBack)}
      <div className="tape-playing">
        <MenuButton label="More" iconOnly items={tapeMenu(desk, piece)}>
          <Ellipsis size={16} />
        </MenuButton>
        {control('Zoom out', ZoomOut, (now) => does.zoom(now, 1 / 2), { isDisabled: whole })}
        {control('Zoom in', ZoomIn, (now) => does.zoom(now, 2), { isDisabled: closest })}
      </div>
    </div>
  );
}
