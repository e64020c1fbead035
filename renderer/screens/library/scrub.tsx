import { type PointerEvent, useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';
import { thumbnailClass } from './thumbnail.tsx';

/** Few, since each is a frame to decode and a file to keep. */
const positions = 16;

function frameUrl({ id, clip, duration, revision }: Item, position: number) {
  const at = (clip?.start ?? 0) + ((duration ?? 0) * position) / positions;
  return mediaUrl('frame', id, revision, Math.round(at * 1000) / 1000);
}

/** Lies over a video's thumbnail, and shows the moment that the pointer's place across it stands for. */
export function Scrub({ item }: { item: Item }) {
  const [wanted, setWanted] = useState<number | null>(null);
  const [shown, setShown] = useState<number | null>(null);
  // One is fetched at a time, so that a sweep across the grid leaves no queue behind it.
  const [fetching, setFetching] = useState<number | null>(null);
  const [failed, setFailed] = useState(false);

  function follow(event: PointerEvent) {
    if (event.buttons !== 0 || failed) return;
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const position = Math.max(0, Math.min(positions - 1, Math.floor(((event.clientX - left) / width) * positions)));
    setWanted(position);
    if (fetching === null && position !== shown) setFetching(position);
  }

  function leave() {
    setWanted(null);
    setShown(null);
    setFailed(false);
  }

  function arrived() {
    if (wanted !== null) setShown(fetching);
    setFetching(wanted === fetching ? null : wanted);
  }

  function lacking() {
    setFetching(null);
    setFailed(true);
  }

  return (
    <div className="scrub" onPointerMove={follow} onPointerLeave={leave}>
      {[shown, fetching].map(
        (position, isNext) =>
          position !== null &&
          !(isNext && position === shown) && (
            <img
              key={position}
              className={thumbnailClass(item)}
              src={frameUrl(item, position)}
              alt=""
              hidden={position !== shown}
              draggable={false}
              onLoad={isNext ? arrived : undefined}
              onError={lacking}
            />
          ),
      )}
      {wanted !== null && !failed && (
        <span className="scrub-place" style={{ width: `${((wanted + 1) / positions) * 100}%` }} />
      )}
    </div>
  );
}
