import { ExternalLink, Film } from 'lucide-react';
import { useRef, useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';
import { Button } from '../../ui/button.tsx';
import { openInPlayer } from '../library/item-menu.ts';
import { Unavailable } from './unavailable.tsx';
import { useKeys } from './use-keys.ts';

const skipSeconds = 10;

function Player({ item, onFail }: { item: Item; onFail: () => void }) {
  const ref = useRef<HTMLVideoElement>(null);

  function skip(seconds: number) {
    if (ref.current) ref.current.currentTime += seconds;
  }

  useKeys({
    // A failure to play also fires the error event.
    ' ': () => (ref.current?.paused ? ref.current.play().catch(() => {}) : ref.current?.pause()),
    'Shift+ArrowLeft': () => skip(-skipSeconds),
    'Shift+ArrowRight': () => skip(skipSeconds),
  });

  return (
    <video
      ref={ref}
      className="viewer-video"
      aria-label={item.title}
      src={mediaUrl('original', item.id, item.revision)}
      poster={mediaUrl('thumbnail', item.id, item.revision)}
      controls
      controlsList="nodownload noremoteplayback"
      disablePictureInPicture
      autoPlay
      onError={onFail}
    />
  );
}

export function Video({ item }: { item: Item }) {
  const [failed, setFailed] = useState(false);
  if (item.playable && !failed) return <Player item={item} onFail={() => setFailed(true)} />;
  const text = failed
    ? 'Its file may be damaged, or on a drive that is unplugged.'
    : 'It is in a format that Homereel cannot play.';
  return (
    <Unavailable item={item} icon={Film} title="This video does not play here" text={text}>
      <Button variant="primary" onPress={() => openInPlayer(item.id)}>
        <ExternalLink size={15} />
        Open in your video player
      </Button>
    </Unavailable>
  );
}
