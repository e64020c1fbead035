import { albums } from './albums.ts';
import { comments } from './comments.ts';
import { fields } from './fields.ts';
import { files } from './files.ts';
import { guests } from './guests.ts';
import { history } from './history.ts';
import { imports } from './imports.ts';
import { items } from './items.ts';
import { photos } from './photos.ts';
import { publishing } from './publishing.ts';
import { reels } from './reels.ts';
import { searches } from './searches.ts';
import { sharing } from './sharing.ts';
import { sidecars } from './sidecars.ts';
import { similar } from './similar.ts';
import { stacks } from './stacks.ts';
import { stores } from './stores.ts';
import { terms } from './terms.ts';
import { watch } from './watch.ts';

export const firstSchema = [
  items,
  stacks,
  photos,
  terms,
  albums,
  guests,
  comments,
  fields,
  searches,
  history,
  files,
  imports,
  reels,
  sharing,
  sidecars,
  publishing,
  stores,
  similar,
  watch,
].join('');

/** The tables that hold what the user decides. The gate logs every change to them, so it can be undone. */
export const editTables = [
  'item',
  'item_file',
  'item_reel',
  'item_term',
  'item_guest',
  'clip',
  'photo_edit',
  'print',
  'poster',
  'stack',
  'stacked',
  'tape',
  'taxonomy',
  'term',
  'album',
  'album_item',
  'album_term',
  'album_guest',
  'guest',
  'member',
  'comment',
  'field',
  'meta',
  'search',
  'mention',
  'moved_in',
  'told_apart',
  'setting',
];
