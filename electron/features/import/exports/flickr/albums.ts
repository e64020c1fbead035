import type { ExportAlbum } from '../adapter.ts';
import { htmlToStory } from '../html.ts';
import { isObject, listIn, numberIn, textIn } from '../reading.ts';
import { dateIn, linkIn, plainIn, withoutBlanks } from './photo.ts';

export const albumsIn = (list: unknown): ExportAlbum[] =>
  listIn(list)
    .filter(isObject)
    .map((album, at) => ({
      key: textIn(album.id) || `${at} ${textIn(album.title)}`,
      name: plainIn(album.title),
      items: listIn(album.photos)
        .map(textIn)
        .filter((id) => /^[1-9]\d*$/.test(id)),
      cover: /(?:^|\/)(\d+)\/?$/.exec(textIn(album.cover_photo))?.[1],
      story: htmlToStory(textIn(album.description)),
      // The day that it was made is not when its photos were taken, which is what an album's date says.
      fields: withoutBlanks({
        flickr_url: linkIn(album.url),
        flickr_views: numberIn(album.view_count),
        _flickr_created: dateIn(album.created),
      }),
      comments: [],
    }));
