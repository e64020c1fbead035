import { Check, TriangleAlert } from 'lucide-react';
import type { TidyEntry } from '#shared/commands/stories';
import { formatInstant } from '#shared/words';
import { ItemChip } from '../picker/item-chip.tsx';
import './album.css';

export function TidyLog({ entries, withAlbums = false }: { entries: TidyEntry[]; withAlbums?: boolean }) {
  return (
    <ol className="tidy-log" aria-label="What tidying did" tabIndex={0}>
      {entries.map(({ album, at, done, address, item, note }, index) => (
        <li key={index}>
          {done ? (
            <Check size={14} role="img" aria-label="Done" />
          ) : (
            <TriangleAlert size={14} role="img" aria-label="Left as it was" />
          )}
          <span>
            {address === null ? item !== null && <ItemChip id={item} /> : <code>{address}</code>} {note}
          </span>
          {withAlbums && (
            <span className="dim">
              {album}, {formatInstant(at)}
            </span>
          )}
        </li>
      ))}
    </ol>
  );
}
