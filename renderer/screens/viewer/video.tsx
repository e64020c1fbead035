import { useEffect, useRef } from 'react';
import type { Item } from '#shared/item';
import { Screen, usePlayer } from '../../player/index.ts';
import { usePreferences } from '../library/preferences.ts';
import { Controls, toggleSound } from './controls.tsx';
import { useMoment } from './moment.ts';
import { useKeys } from './use-keys.ts';

const skipSeconds = 10;

export function Video({
  item,
  paused = false,
  keys = true,
}: {
  item: Pick<Item, 'id' | 'title' | 'originalName'>;
  paused?: boolean;
  keys?: boolean;
}) {
  const player = usePlayer(item.id);
  const whole = useRef<HTMLDivElement>(null);
  const volume = usePreferences((state) => (state.muted ? 0 : state.volume));
  useEffect(() => player.setVolume(volume), [player, volume]);
  useEffect(() => {
    useMoment.setState({ player });
    if (!paused) player.play();
    return () => useMoment.setState({ player: null });
  }, [player, paused]);
  const wanted = useMoment((moment) => moment.wanted);
  useEffect(() => {
    if (wanted?.id !== player.id) return;
    player.seek(wanted.at);
    useMoment.setState({ wanted: null });
  }, [player, wanted]);

  const toggleFullScreen = () =>
    void (document.fullscreenElement ? document.exitFullscreen() : whole.current?.requestFullscreen());

  useKeys(
    {
      ' ': player.toggle,
      j: () => player.shuttle(-1),
      k: player.pause,
      l: () => player.shuttle(1),
      ',': () => player.step(-1),
      '.': () => player.step(1),
      'Shift+ArrowLeft': () => player.seek(player.time() - skipSeconds),
      'Shift+ArrowRight': () => player.seek(player.time() + skipSeconds),
      m: toggleSound,
      f: toggleFullScreen,
    },
    keys,
  );

  return (
    <div ref={whole} className="viewer-video">
      <Screen
        player={player}
        label={item.title || item.originalName}
        onClick={player.toggle}
        onDoubleClick={toggleFullScreen}
      />
      <Controls player={player} onFullScreen={toggleFullScreen} />
    </div>
  );
}
