import { ImageOff } from 'lucide-react';
import { type PointerEvent, useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
import { formatDate } from '#shared/dates/index';
import type { Item } from '#shared/item';
import { formatBytes } from '#shared/words';
import { AudienceIcon, audienceLabels } from '../../ui/audience.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { pick, toggleLeftOut } from './store.ts';

/** Where all the pictures are enlarged, in shares of them. */
export interface Spot {
  x: number;
  y: number;
}

interface TwinProps {
  item: Item;
  number: number;
  kept: boolean;
  leftOut: boolean;
  /** Given for the one that is suggested. */
  why?: string;
  /** Among few, each is worth more than its thumbnail. */
  sharp: boolean;
  spot: Spot | null;
  onSpot: (spot: Spot) => void;
}

function Picture({ item, sharp, spot, onSpot }: Pick<TwinProps, 'item' | 'sharp' | 'spot' | 'onSpot'>) {
  const [broken, setBroken] = useState<string[]>([]);
  const kinds = sharp || spot ? (['picture', 'thumbnail'] as const) : (['thumbnail'] as const);
  const url = kinds.map((kind) => mediaUrl(kind, item.id, item.revision)).find((each) => !broken.includes(each));

  function onPointerMove({ currentTarget, clientX, clientY }: PointerEvent) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    if (spot) onSpot({ x: (clientX - left) / width, y: (clientY - top) / height });
  }

  return (
    <div className="twin-picture" onClick={() => pick(item.id)} onPointerMove={onPointerMove}>
      {url ? (
        <img
          src={url}
          alt=""
          decoding="async"
          draggable={false}
          style={spot ? { scale: 3, transformOrigin: `${spot.x * 100}% ${spot.y * 100}%` } : undefined}
          onError={() => setBroken([...broken, url])}
        />
      ) : (
        <ImageOff size={28} />
      )}
    </div>
  );
}

export function Twin({ number, kept, leftOut, why, ...picture }: TwinProps) {
  const { item } = picture;
  const name = item.title || item.originalName;
  const away = { local: null, offloaded: 'Offloaded', missing: 'File missing' }[item.availability];
  const file = [
    `${item.width} × ${item.height}`,
    item.bytes > 0 ? formatBytes(item.bytes) : 'On a scan',
    away,
    item.originalName,
  ];
  const when = [
    item.date ? formatDate(item.date) : 'Undated',
    item.rating === -1 ? 'Rejected' : '★'.repeat(item.rating ?? 0),
  ];
  const filed = [...Object.values(item.terms).flat(), ...item.albums].join(', ');
  const line = (parts: (string | null)[]) => parts.filter(Boolean).join(' · ');
  return (
    <li className="twin" data-kept={kept || undefined} data-left-out={leftOut || undefined}>
      <Picture {...picture} />
      {why && <p className="twin-why">Suggested: {why}</p>}
      <div className="twin-facts">
        <h2 className="ellipsis" title={name}>
          {name}
        </h2>
        <p className="ellipsis" title={item.path}>
          {line(file)}
        </p>
        <p className="twin-when dim">
          <AudienceIcon audience={item.audience} size={13} />
          <span className="ellipsis">{line([item.guests.join(', ') || audienceLabels[item.audience], ...when])}</span>
        </p>
        <p className="ellipsis dim" title={filed}>
          {filed || 'In no folder or album'}
        </p>
        <div className="twin-choices">
          <label className="checkbox">
            <input type="radio" name="keep" aria-label={`Keep ${name}`} checked={kept} onChange={() => pick(item.id)} />
            Keep {number <= 9 && <kbd aria-hidden>{number}</kbd>}
          </label>
          <Checkbox label={`Leave alone: ${name}`} checked={leftOut} onChange={() => toggleLeftOut(item.id)}>
            Leave alone {number <= 9 && <kbd aria-hidden>⇧{number}</kbd>}
          </Checkbox>
        </div>
      </div>
    </li>
  );
}
