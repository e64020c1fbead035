import { Eye } from 'lucide-react';
import { useState } from 'react';
import type { Preview } from '#shared/commands/audience';
import { count, formatInstant, formatNumber } from '#shared/words';
import { call } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { attempt } from '../../ui/toast.tsx';
import { ItemChip } from '../picker/item-chip.tsx';
import { viewAs } from './store.ts';

const first = 24;

/** A reason is worded for one item. */
const ofSeveral = (reason: string) => reason.replace(/^It /, 'Each ').replace(/^Its /, 'Their ');

function Pictures({ ids, label }: { ids: number[]; label: string }) {
  const [limit, setLimit] = useState(first);
  return (
    <ul className="share-pictures" aria-label={label}>
      {ids.slice(0, limit).map((id) => (
        <li key={id}>
          <ItemChip id={id} pictureOnly />
        </li>
      ))}
      {ids.length > limit && (
        <li>
          <LinkButton onPress={() => setLimit(limit + 8 * first)}>{formatNumber(ids.length - limit)} more</LinkButton>
        </li>
      )}
    </ul>
  );
}

export function WhoGetsWhat({ preview }: { preview: Preview }) {
  const { viewer, albums, items, withheld, withheldAlbums, fresh, lastGiven } = preview;
  const who = viewer ?? 'The public';
  const shareable = withheld.filter((item) => item.shareable);
  const share = () =>
    attempt(
      call('audience.share', {
        viewer,
        items: shareable.map(({ id }) => id),
        albums: withheldAlbums.map(({ id }) => id),
      }),
    );
  const reasons = [...Map.groupBy(withheld, ({ reason }) => reason)];
  return (
    <section className="form" aria-label="Who gets what">
      <div className="line">
        <h3>
          {who} gets {items.length > 0 ? count(items.length, 'item') : 'nothing yet'}
          {albums.length > 0 && `, and ${count(albums.length, 'album')}`}
        </h3>
        <LinkButton className="line-end share-view" onPress={() => viewAs(viewer)}>
          <Eye size={14} />
          View as {viewer ?? 'the public'}
        </LinkButton>
      </div>
      {albums.length > 0 && (
        <p>
          {albums
            .map(
              (album) =>
                `${album.name} (${formatNumber(album.count)})${lastGiven && fresh.albums.includes(album.id) ? ', new' : ''}`,
            )
            .join(' · ')}
        </p>
      )}
      {items.length + withheld.length === 0 && (
        <p className="dim">
          Everything starts private. Choose an album under What, or select some photos and say in the details who can
          see them.
        </p>
      )}
      {items.length > 0 && (
        <div>
          <h4>
            {lastGiven === null
              ? 'All of it is new to them'
              : `${fresh.items.length > 0 ? count(fresh.items.length, 'item is', 'items are') : 'Nothing is'} new since ${formatInstant(lastGiven)}`}
          </h4>
          {fresh.items.length > 0 && <Pictures ids={fresh.items} label="New to them" />}
        </div>
      )}
      {withheld.length + withheldAlbums.length > 0 && (
        <div className="form share-withheld">
          <div className="line">
            <h3>Withheld</h3>
            {shareable.length + withheldAlbums.length > 0 && (
              <Button className="line-end" onPress={share}>
                {viewer ? `Share these with ${viewer} too` : 'Make these public too'}
              </Button>
            )}
          </div>
          {withheldAlbums.map(({ id, title, reason }) => (
            <p key={id}>
              The album {title}. {reason}
            </p>
          ))}
          {reasons.map(([reason, some]) => (
            <div key={reason}>
              <h4>
                {count(some.length, 'item')}: {some.length > 1 ? ofSeveral(reason) : reason}
              </h4>
              <Pictures ids={some.map(({ id }) => id)} label={`Withheld: ${reason}`} />
            </div>
          ))}
        </div>
      )}
    </section>
  );
}
