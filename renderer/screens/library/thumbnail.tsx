import { Film, ImageOff } from 'lucide-react';
import { useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';

/** Cropping a portrait or a panorama to the cell would cut off heads. */
export function thumbnailClass({ width, height }: Item) {
  const shape = width && height ? width / height : 0;
  return shape > 1.15 && shape < 1.85 ? 'thumbnail thumbnail-fills' : 'thumbnail';
}

export function Thumbnail({ item }: { item: Item }) {
  const url = mediaUrl('thumbnail', item.id, item.revision);
  const [broken, setBroken] = useState<Item | null>(null);
  const Icon = item.kind === 'photo' ? ImageOff : Film;
  // Tried again whenever the item is read anew: its drive may be back.
  if (broken === item) return <Icon className="thumbnail-lacking" size={20} />;
  return (
    <img
      className={thumbnailClass(item)}
      src={url}
      alt=""
      decoding="async"
      draggable={false}
      onError={() => setBroken(item)}
    />
  );
}
