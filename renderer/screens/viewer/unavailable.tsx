import { type ComponentProps, useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';
import { Placeholder } from '../frame/placeholder.tsx';

/** Says why an item cannot be shown, under its thumbnail. */
export function Unavailable({ item, ...words }: { item: Item } & ComponentProps<typeof Placeholder>) {
  const [shown, setShown] = useState(true);
  return (
    <div className="viewer-unavailable">
      {shown && (
        <img
          className="viewer-poster"
          src={mediaUrl('thumbnail', item.id, item.revision)}
          alt=""
          draggable={false}
          onError={() => setShown(false)}
        />
      )}
      <Placeholder {...words} />
    </div>
  );
}
