import {
  AudioLines,
  BookImage,
  CircleMinus,
  Download,
  ExternalLink,
  Eye,
  FolderInput,
  FolderSearch,
  FolderTree,
  HardDriveDownload,
  HardDriveUpload,
  Link,
  Pencil,
  Replace,
  Scissors,
  Trash2,
  Undo2,
  Videotape,
} from 'lucide-react';
import type { Item } from '#shared/item';
import { call, shell } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt, toast, toastProblem } from '../../ui/toast.tsx';
import { albumMenu, handAlbum } from '../album/arrange.ts';
import { bulkMenu } from '../bulk/actions.ts';
import { curateMenu } from '../curate/actions.ts';
import { copyLink } from '../frame/links.ts';
import { mapMenu } from '../map/actions.ts';
import { photoMenu } from '../photo/actions.ts';
import { useSidebar } from '../sidebar/store.ts';
import { stackMenu } from '../stacks/actions.ts';
import { bringBack } from '../storage/open.ts';
import { joining } from '../tape-files/join.ts';
import { openTape } from '../tape/open.ts';
import { saveVideos } from '../tape/save.tsx';
import { chooseReplacement, replaceWords } from '../versions/versions.tsx';
import { putBack, rename, takeOut, trash } from './actions.ts';
import { type Place, placeNoun } from './place.ts';
import { openDialog, openViewer, targets, useLibrary } from './store.ts';

export const showInFolder = (id: number) => void attempt(shell('showInFolder', { id }));
export const openInPlayer = (id: number) => void attempt(shell('openInPlayer', { id }));

function organising(item: Item, ids: number[], place: Place): MenuEntry[] {
  const entries: MenuEntry[] = [
    { label: 'Change title', icon: Pencil, shortcut: 'F2', onAction: rename },
    ...bulkMenu(item, ids),
    ...mapMenu(item, ids),
    'separator',
    { label: 'Move to folder…', icon: FolderInput, onAction: () => openDialog({ kind: 'folder', ids }) },
    { label: 'Add to album…', icon: BookImage, onAction: () => openDialog({ kind: 'album', ids }) },
  ];
  if (place.kind !== 'term' && place.kind !== 'album') return entries;
  const noun = placeNoun(place);
  const inAlbum = place.kind === 'album' ? albumMenu(place.id, ids, item.id) : [];
  if (place.kind === 'album' && !handAlbum(useLibrary.getState().found)) return [...entries, ...inAlbum];
  const label = noun === 'tag' ? 'Remove this tag' : `Take out of this ${noun}`;
  return [...entries, { label, icon: CircleMinus, onAction: () => void takeOut(ids, place) }, ...inAlbum];
}

export const tapeEntry = ({ id, clip }: Item) => ({
  ...(clip ? { label: 'Show on its tape', icon: Videotape } : { label: 'Cut into clips…', icon: Scissors }),
  onAction: () => openTape(id),
});

/** As many as can be asked for at once. */
const batch = 1_000;

async function saveVideosAmong(ids: number[]) {
  const videos: Item[] = [];
  for (let first = 0; first < ids.length; first += batch) {
    const items = await call('items.get', { ids: ids.slice(first, first + batch) });
    videos.push(...items.filter(({ kind }) => kind !== 'photo'));
  }
  saveVideos(videos);
}

async function levelAmong(ids: number[]) {
  const { changed, failed } = await call('sound.level', { selection: { ids }, level: true });
  for (const { reason } of failed) toastProblem(reason);
  if (changed + failed.length === 0) toast('They are equally loud already, or have no sound.');
}

function cutting(item: Item, ids: number[]): MenuEntry[] {
  if (item.kind === 'photo' || item.trashed || item.availability === 'missing') return [];
  const label = ids.length > 1 ? 'Save as video files…' : 'Save as a video file…';
  const level = { label: 'Make equally loud', icon: AudioLines, onAction: () => void attempt(levelAmong(ids)) };
  return [
    tapeEntry(item),
    { label, icon: Download, onAction: () => void attempt(saveVideosAmong(ids)) },
    ...(ids.length > 1 ? [level] : []),
  ];
}

/** Most show only once the library is set up for them. */
function keeping(
  { id, kind, availability, stores, inPlace, madeOf, warning }: Item,
  ids: number[],
): (MenuEntry | false)[] {
  const { stores: all = [], following = true } = useSidebar.getState().overview ?? {};
  const many = ids.length > 1;
  return [
    !many &&
      !madeOf &&
      kind !== 'clip' && {
        label: replaceWords(kind),
        icon: Replace,
        onAction: () => void attempt(chooseReplacement({ id, kind })),
      },
    !following && { label: 'Tidy files…', icon: FolderTree, onAction: () => openDialog({ kind: 'tidy', ids }) },
    all.length > 0 &&
      (many || !inPlace) && {
        label: 'Offload…',
        icon: HardDriveUpload,
        onAction: () => openDialog({ kind: 'offload', ids }),
      },
    (many ? all.length > 0 : stores.length > 0 && (availability !== 'local' || warning !== null)) && {
      label: many ? 'Bring the originals back' : 'Bring the original back',
      icon: HardDriveDownload,
      onAction: () => void bringBack(ids),
    },
  ];
}

/** For the selection; what only suits one item applies to `item`. */
export function itemMenu(item: Item): MenuEntry[] {
  const { place, viewing } = useLibrary.getState();
  const ids = targets();
  const entries: (MenuEntry | false)[] = [
    !viewing && { label: 'View', icon: Eye, shortcut: 'Enter', onAction: () => openViewer(item.id) },
    ...(item.trashed ? [] : [...curateMenu(item, ids), ...organising(item, ids, place), ...stackMenu(item, ids)]),
    !(viewing && item.trashed) && 'separator',
    ...photoMenu(item, ids),
    ...cutting(item, ids),
    ...joining(item, ids),
    item.kind !== 'photo' && {
      label: 'Open in your video player',
      icon: ExternalLink,
      onAction: () => openInPlayer(item.id),
    },
    { label: 'Show in folder', icon: FolderSearch, onAction: () => showInFolder(item.id) },
    { label: 'Copy link', icon: Link, onAction: () => void copyLink(item.id) },
    ...(item.trashed ? [] : keeping(item, ids)),
    'separator',
    item.trashed
      ? { label: 'Put back', icon: Undo2, onAction: () => void putBack(ids) }
      : { label: 'Move to trash', icon: Trash2, shortcut: 'Delete', onAction: () => void trash(ids) },
  ];
  return entries.filter((entry) => entry !== false);
}
