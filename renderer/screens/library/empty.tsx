import { BookImage, CalendarCheck, Film, FolderCheck, FolderOpen, ScanLine, SearchX, Tag, Trash2 } from 'lucide-react';
import { Button } from '../../ui/button.tsx';
import { pickAndImport } from '../frame/importing.ts';
import { Placeholder } from '../frame/placeholder.tsx';
import { useSidebar } from '../sidebar/store.ts';
import { Begin } from '../welcome/begin.tsx';
import { everything, folderOf, placeName } from './place.ts';
import { type Found, goTo, searchFor } from './store.ts';

const notices = {
  videos: { icon: Film, title: 'No videos yet', text: 'Drop videos or tape captures on this window to import them.' },
  scans: { icon: ScanLine, title: 'No scans are cut up', text: 'Select a flatbed scan, and choose Cut into prints.' },
  undated: { icon: CalendarCheck, title: 'Everything has a date', text: 'Items without one would wait here.' },
  inNoAlbum: { icon: BookImage, title: 'Everything is in an album', text: 'Items that are in none would show here.' },
  unfiled: { icon: FolderCheck, title: 'Everything is in a folder', text: 'Items that are in none would show here.' },
  trash: { icon: Trash2, title: 'The trash is empty', text: 'What you delete waits here until you empty it.' },
  album: { icon: BookImage, title: 'This album is empty', text: 'Press Add, or drag photos and videos onto its name.' },
  taxonomy: {
    icon: Tag,
    title: 'Nothing here yet',
    text: 'Select photos or videos, and give them a term in the details.',
  },
  search: { icon: SearchX, title: 'This search finds nothing', text: 'Whatever comes to match it will show here.' },
  term: { icon: Tag, title: 'Nothing here yet', text: 'Drag photos and videos onto its name to add them.' },
};

/** Says why there is nothing, and what to do next. */
export function Empty({ found: { place, search } }: { found: Found }) {
  const libraryEmpty = useSidebar((state) => state.overview?.counts.everything === 0);
  const isNew = useSidebar((state) => libraryEmpty && state.overview?.counts.trash === 0);
  const smart = useSidebar(
    ({ overview }) => place.kind === 'album' && overview?.albums.find(({ id }) => id === place.id)?.smart,
  );
  const folder = folderOf(place);

  if (search) {
    const within = place.kind === 'everything' ? '' : ` in ${placeName(place)}`;
    return (
      <Placeholder icon={SearchX} title={`Nothing${within} matches “${search}”`} text="Try fewer or shorter words.">
        {within && <Button onPress={() => goTo(everything, search)}>Search everything</Button>}
        <Button onPress={() => searchFor('')}>Clear the search</Button>
      </Placeholder>
    );
  }
  if (smart) return <Placeholder {...notices.search} />;
  if (folder) {
    const text = 'Drag photos and videos onto its name, or import new ones into it.';
    return (
      <Placeholder icon={FolderOpen} title="This folder is empty" text={text}>
        <Button onPress={() => pickAndImport('files', folder)}>Choose files…</Button>
        <Button onPress={() => pickAndImport('folders', folder)}>Choose a folder…</Button>
      </Placeholder>
    );
  }
  if (place.kind === 'everything' || (libraryEmpty && place.kind !== 'trash' && !('id' in place))) {
    return <Begin isNew={isNew} />;
  }
  return <Placeholder {...notices[place.kind === 'tapes' ? 'videos' : place.kind]} />;
}
