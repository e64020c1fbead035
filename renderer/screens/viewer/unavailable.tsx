import { type ComponentProps, useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';
import { Placeholder } from '../frame/placeholder.tsx';

/** Says why an item cannot be shown or played, under the best picture that there is of it. */
export function Unavailable({ item, ...words }: { item: Item } & ComponentProps<typeof Placeholder>) {
  const [shown, setShown] = useState<'thumbnail' | 'picture' | null>('thumbnail');
  const hasPoster = item.kind !== 'photo' && item.availability === 'local';
  return (
    <div className="viewer-unavailable">
      {shown && (
        <img
          className="viewer-poster"
          src={mediaUrl(shown, item.id, item.revision)}
          width={hasPoster ? (item.width ?? undefined) : undefined}
          alt=""
          draggable={false}
          onError={() => setShown(null)}
        />
      )}
      <Placeholder {...words} />
      {hasPoster && (
        <img src={mediaUrl('picture', item.id, item.revision)} alt="" hidden onLoad={() => setShown('picture')} />
      )}
    </div>
  );
}
