import { BookOpenText, ImagePlus, Share2 } from 'lucide-react';
import { useMemo } from 'react';
import type { Album } from '#shared/commands/albums';
import { formatDate } from '#shared/dates/index';
import { storyParts } from '#shared/story/parts';
import { count, cutText } from '#shared/words';
import { call } from '../../api.ts';
import { AudienceIcon, audienceLabels } from '../../ui/audience.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { addToAlbum } from '../library/actions.ts';
import { closeDialog, openDialog, showPlaceDetails } from '../library/store.ts';
import { ItemPicker } from '../picker/item-picker.tsx';
import { openShare } from '../share/store.ts';
import { TermLinks } from '../terms/term-link.tsx';
import { useAlbum } from './use-album.ts';
import './album.css';

const whoSees = ({ audience, guests }: Album) =>
  audience === 'guests' ? guests.join(', ') || 'Nobody yet' : audienceLabels[audience];

/** Sharing an album leaves its items as they are, so it offers at once to share them too. */
function Lagging({ album }: { album: Album }) {
  const { data, current } = useAnswer('audience.lagging', { album: album.id });
  if (!current || !data?.length) return null;
  const them = data.length === 1 ? 'it' : 'them';
  return (
    <Notice warning>
      {count(data.length, 'item here is', 'items here are')} not shared with{' '}
      {album.audience === 'public' ? 'the public' : whoSees(album)}, and will be left out.
      <LinkButton onPress={() => void attempt(call('audience.shareItems', { album: album.id }))}>
        {album.audience === 'public' ? `Make ${them} public too` : `Share ${them} too`}
      </LinkButton>
    </Notice>
  );
}

function openingOf(story: string): string {
  const html = storyParts(cutText(story, 2_000)).flatMap((part) => ('html' in part ? part.html : []));
  return new DOMParser().parseFromString(html.join(' '), 'text/html').body.textContent;
}

/** Stands above an album's items. */
export function AlbumHeader({ id }: { id: number }) {
  const album = useAlbum(id);
  const story = album?.story ?? '';
  const opening = useMemo(() => openingOf(story), [story]);
  if (!album) return null;
  const { name, date, audience, query, terms } = album;
  return (
    <section className="place-head" aria-label={`About ${name}`} tabIndex={-1}>
      <div className="line">
        <h2>{name}</h2>
        {date && <span className="dim">{formatDate(date)}</span>}
        <LinkButton
          className="album-audience"
          aria-label={`Who can see this album: ${whoSees(album)}`}
          onPress={showPlaceDetails}
        >
          <AudienceIcon audience={audience} size={13} />
          {whoSees(album)}
        </LinkButton>
        {Object.entries(terms).map(
          ([taxonomy, paths]) =>
            paths.length > 0 && (
              <span key={taxonomy} className="dim">
                <TermLinks taxonomy={taxonomy} paths={paths} />
              </span>
            ),
        )}
        <div className="line line-end album-tools">
          {query === null && (
            <Button onPress={() => openDialog({ kind: 'pick', album: id })}>
              <ImagePlus size={15} />
              Add…
            </Button>
          )}
          <Button onPress={() => openDialog({ kind: 'story', album: id })}>
            <BookOpenText size={15} />
            {story ? 'Edit the story' : 'Write a story'}
          </Button>
          <Button onPress={() => openShare({ album: name })}>
            <Share2 size={15} />
            Hand over…
          </Button>
        </div>
      </div>
      {opening.trim() && <p className="dim ellipsis album-opening">{opening}</p>}
      <Lagging album={album} />
    </section>
  );
}

export function AlbumPicker({ id }: { id: number }) {
  const album = useAlbum(id);
  if (!album) return null;
  return (
    <ItemPicker
      title={`Add to ${album.name}`}
      action="Add to the album"
      held={new Set(album.items)}
      stacked
      onPick={(ids) => addToAlbum(ids, album.name)}
      onClose={closeDialog}
    />
  );
}
