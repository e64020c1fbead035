import { FileQuestionMark } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Item } from '#shared/item';
import { noteUse } from '../storage/use.ts';
import { Photo, type PhotoProps } from './photo.tsx';
import { Unavailable } from './unavailable.tsx';
import { settleMs } from './use-trailing.ts';
import { Video } from './video.tsx';
import './viewer.css';

/** A photo, a video or a clip, as large as its frame. */
export function Shown({ paused, ...props }: PhotoProps & { paused?: boolean }) {
  const { item, waiting, keys } = props;
  useEffect(() => (waiting ? undefined : noteUse(item.id)), [item.id, waiting]);
  if (item.availability === 'missing') {
    const text = `It was at ${item.path}. If it is on another drive, plug that in.`;
    return <Unavailable item={item} icon={FileQuestionMark} title="This file is missing" text={text} />;
  }
  return item.kind === 'photo' ? <Photo {...props} /> : <Video item={item} keys={keys} paused={paused} />;
}

/** The ids near a position whose rows are worth reading, and those whose pictures are worth drawing. */
export function around(ids: ArrayLike<number>, at: number) {
  const idsAt = (steps: number[]) => steps.flatMap((step) => ids[at + step] ?? []);
  return { read: idsAt([-3, -2, -1, 0, 1, 2, 3, 4, 5, 6]), drawn: idsAt([-1, 0, 1, 2]) };
}

interface SlidesProps extends Pick<PhotoProps, 'keys' | 'onSpace'> {
  shown: number;
  ahead: number[];
  items: ReadonlyMap<number, Item>;
}

/** Shows one item, with the photos `ahead` decoded and drawn out of sight. */
export function Slides({ shown, ahead, items, ...props }: SlidesProps) {
  const wanted = ahead.join();
  const [drawn, setDrawn] = useState<number[]>([]);
  useEffect(() => {
    const timer = setTimeout(() => setDrawn(wanted.split(',').map(Number)), settleMs);
    return () => clearTimeout(timer);
  }, [wanted]);

  // In a steady order, since an element that is moved is drawn again.
  return [...new Set([...drawn, shown])]
    .toSorted((a, b) => a - b)
    .map((id) => {
      const item = items.get(id);
      const waiting = id !== shown;
      if (!item || (waiting && item.kind !== 'photo')) return null;
      return (
        <div key={id} className="viewer-slide" data-id={id} inert={waiting} aria-hidden={waiting || undefined}>
          <Shown {...props} item={item} waiting={waiting} />
        </div>
      );
    });
}
