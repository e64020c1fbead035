import { Maximize, Minimize, Pause, Play, Volume2, VolumeX } from 'lucide-react';
import { type ComponentProps, type CSSProperties, useSyncExternalStore } from 'react';
import { formatDuration } from '#shared/words';
import { type Player, usePlayerState } from '../../player/index.ts';
import { IconButton } from '../../ui/button.tsx';
import { prefer, usePreferences } from '../library/preferences.ts';
import './controls.css';

export function toggleSound() {
  const { muted, volume } = usePreferences.getState();
  prefer(volume === 0 ? { muted: false, volume: 1 } : { muted: !muted });
}

/** The browser's own slider, since React Aria's cannot read its value out as a time. */
function Bar({ className, ...props }: ComponentProps<'input'> & { value: number; max: number }) {
  const style = { '--filled': props.max > 0 ? props.value / props.max : 0 } as CSSProperties;
  return <input {...props} type="range" className={`controls-bar ${className}`} style={style} />;
}

function Position({ player }: { player: Player }) {
  const { playback, time } = usePlayerState(player, (state) => state);
  const { start = 0, end = 0, survey } = playback ?? {};
  const frameRate = survey?.frameRate ?? 1;
  const frame = (at: number) => Math.max(0, Math.round((at - start) * frameRate));
  const last = Math.max(0, frame(end) - 1);
  const length = formatDuration(end - start);
  const played = frame(time) === last ? length : formatDuration(Math.floor(frame(time) / frameRate));
  return (
    <>
      <span className="controls-time">
        {played} <span className="dim">/ {length}</span>
      </span>
      <Bar
        className="controls-position"
        aria-label="Position"
        aria-valuetext={`${played} of ${length}`}
        disabled={!playback}
        max={last}
        value={frame(time)}
        onChange={(event) => player.seek(start + event.target.valueAsNumber / frameRate)}
      />
    </>
  );
}

function Sound() {
  const volume = usePreferences((state) => (state.muted ? 0 : state.volume));
  return (
    <>
      <IconButton label={volume === 0 ? 'Turn the sound on' : 'Turn the sound off'} onPress={toggleSound}>
        {volume === 0 ? <VolumeX size={16} /> : <Volume2 size={16} />}
      </IconButton>
      <Bar
        className="controls-volume"
        aria-label="Volume"
        max={100}
        step={5}
        value={Math.round(volume * 100)}
        onChange={(event) => prefer({ muted: false, volume: event.target.valueAsNumber / 100 })}
      />
    </>
  );
}

function onFullScreenChange(changed: () => void) {
  document.addEventListener('fullscreenchange', changed);
  return () => document.removeEventListener('fullscreenchange', changed);
}

export function Controls({ player, onFullScreen }: { player: Player; onFullScreen: () => void }) {
  const playing = usePlayerState(player, (state) => state.playing);
  const speed = usePlayerState(player, (state) => state.speed);
  const silent = usePlayerState(player, (state) => state.playback?.survey.hasSound === false);
  const full = useSyncExternalStore(onFullScreenChange, () => document.fullscreenElement !== null);
  return (
    <div className="controls" role="group" aria-label="Playback" data-playing={playing || undefined}>
      <IconButton label={playing ? 'Pause' : 'Play'} onPress={player.toggle}>
        {playing ? <Pause size={16} fill="currentColor" /> : <Play size={16} fill="currentColor" />}
      </IconButton>
      <Position player={player} />
      {speed !== 1 && <span className="controls-time">{speed < 0 ? `${-speed}× back` : `${speed}×`}</span>}
      {silent ? <span className="controls-time dim">No sound</span> : <Sound />}
      <IconButton label={full ? 'Leave full screen' : 'Full screen'} onPress={onFullScreen}>
        {full ? <Minimize size={16} /> : <Maximize size={16} />}
      </IconButton>
    </div>
  );
}
