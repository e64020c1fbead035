import { ExternalLink, LoaderCircle } from 'lucide-react';
import { useCallback } from 'react';
import { shell } from '../api.ts';
import { Button } from '../ui/button.tsx';
import { CopyLog } from '../ui/copy-log.tsx';
import { attempt } from '../ui/toast.tsx';
import { useAnswer } from '../ui/use-call.ts';
import type { Player } from './player.ts';
import { usePlayerState } from './use-player.ts';
import './screen.css';

function Failed({ player, error }: { player: Player; error: string }) {
  const { data } = useAnswer('items.get', { ids: [player.id] });
  return (
    <div className="player-failed" role="alert">
      <h2>This video does not play here</h2>
      <p>
        {error}
        <CopyLog beside={error} />
      </p>
      <div>
        {player.playback && <Button onPress={() => player.seek(player.time())}>Try again</Button>}
        {data?.[0] && data[0].availability !== 'missing' && (
          <Button onPress={() => attempt(shell('openInPlayer', { id: player.id }))}>
            <ExternalLink size={15} />
            Open in your video player
          </Button>
        )}
      </div>
    </div>
  );
}

interface ScreenProps {
  player: Player;
  label: string;
  onClick?: () => void;
  onDoubleClick?: () => void;
}

/** The player's picture. It fills its parent. */
export function Screen({ player, label, ...clicks }: ScreenProps) {
  const waiting = usePlayerState(player, (state) => state.waiting);
  const error = usePlayerState(player, (state) => state.error);
  const mount = useCallback(
    (place: HTMLElement | null) => place?.replaceChildren(player.picture.video, player.picture.cover),
    [player],
  );
  return (
    <div className="player-screen">
      <div {...clicks} ref={mount} className="player-picture" role="img" aria-label={label} aria-busy={waiting} />
      {waiting && <LoaderCircle className="player-waiting" size={36} aria-hidden />}
      {error && <Failed player={player} error={error} />}
    </div>
  );
}
