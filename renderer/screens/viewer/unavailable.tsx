import type { ComponentProps } from 'react';
import { mediaUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';
import { Placeholder } from '../frame/placeholder.tsx';

/** Says why an item cannot be shown or played, under whatever picture there is of it. */
export function Unavailable({ item, ...notice }: { item: Item } & ComponentProps<typeof Placeholder>) {
  const poster = item.kind !== 'photo' && item.availability === 'local';
  return (
    <div className="viewer-unavailable">
      <img
        src={mediaUrl(poster ? 'picture' : 'thumbnail', item.id, item.sha256)}
        alt=""
        draggable={false}
        onError={(event) => (event.currentTarget.hidden = true)}
      />
      <Placeholder {...notice} />
    </div>
  );
}
