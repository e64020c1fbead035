import { Download, Scissors, Videotape } from 'lucide-react';
import type { Item } from '#shared/item';
import { formatDuration } from '#shared/words';
import { Button, LinkButton } from '../../ui/button.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { openTape } from '../tape/open.ts';
import { saveVideos } from '../tape/save.tsx';

function FromTape({ id, clip }: { id: number; clip: NonNullable<Item['clip']> }) {
  const tape = useAnswer('items.get', { ids: [clip.of] }).data?.[0];
  return (
    <p className="from-tape">
      <Videotape size={15} />
      <LinkButton className="ellipsis" onPress={() => openTape(id)}>
        {tape?.title || tape?.originalName || 'Its tape'}
      </LinkButton>
      <span className="dim">
        {formatDuration(clip.start)}–{formatDuration(clip.end)}
      </span>
    </p>
  );
}

/** The ways from a video or a clip to the tape screen, and to a file. */
export function TapeLinks({ item }: { item: Item }) {
  if (item.kind === 'photo' || item.trashed) return null;
  const away = item.availability === 'missing';
  return (
    <>
      {item.clip && <FromTape id={item.id} clip={item.clip} />}
      <div className="tape-actions">
        {!item.clip && (
          <Button isDisabled={away} onPress={() => openTape(item.id)}>
            <Scissors size={15} />
            Cut into clips…
          </Button>
        )}
        <Button isDisabled={away} onPress={() => saveVideos([item])}>
          <Download size={15} />
          Save as a video file…
        </Button>
      </div>
    </>
  );
}
