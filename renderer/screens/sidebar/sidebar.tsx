import {
  ChevronsUpDown,
  Eye,
  FolderOpen,
  History,
  Keyboard,
  Library,
  Plus,
  Settings,
  CassetteTape,
} from 'lucide-react';
import { useMemo } from 'react';
import type { Overview } from '#shared/commands/library';
import { IconButton } from '../../ui/button.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { switchTo } from '../frame/session.ts';
import { openOverlay, useFrame } from '../frame/store.ts';
import { usePreferences } from '../library/preferences.ts';
import { Splitter } from '../library/splitter.tsx';
import { openSettings } from '../settings/open.ts';
import { viewAs } from '../share/store.ts';
import type { Row } from './row.ts';
import { albumRows } from './album-rows.ts';
import { browseRows, placeRows, unfiledRow } from './rows.ts';
import { searchRows } from './search-rows.ts';
import { Status } from './status.tsx';
import { startNaming, useSidebar } from './store.ts';
import { dropAtTop, startAdding, termRows } from './term-rows.ts';
import { Tree } from './tree.tsx';
import { useDrop } from './use-drop.ts';
import './sidebar.css';

function Switcher() {
  const state = useFrame((frame) => frame.state);
  if (!state?.library) return null;
  const { library, recent } = state;
  const items: MenuEntry[] = [
    ...recent
      .filter(({ folder }) => folder !== library.folder)
      .map(({ name, folder }) => ({
        label: name,
        detail: folder,
        icon: Library,
        onAction: () => void attempt(switchTo({ name, folder })),
      })),
    { label: 'Open another library…', icon: FolderOpen, onAction: () => openOverlay('open-library') },
    'separator',
    { label: 'View as a guest…', icon: Eye, onAction: () => viewAs(null) },
    { label: 'History…', icon: History, onAction: () => openOverlay('history') },
    { label: 'Settings…', icon: Settings, onAction: () => openSettings() },
    { label: 'Keyboard shortcuts', icon: Keyboard, shortcut: '?', onAction: () => openOverlay('shortcuts') },
  ];
  return (
    <MenuButton label={`Library: ${library.name}`} variant="quiet" className="sidebar-switcher" items={items}>
      <CassetteTape size={18} />
      <span className="ellipsis">{library.name}</span>
      <ChevronsUpDown size={14} />
    </MenuButton>
  );
}

interface HeadProps {
  title: string;
  add?: { label: string; onPress: () => void };
  drop?: Row['drop'];
}

function Head({ title, add, drop }: HeadProps) {
  const { spot, handlers } = useDrop(drop);
  return (
    <div className="sidebar-head" data-drop={spot} {...handlers}>
      <h2>{title}</h2>
      {add && (
        <IconButton {...add}>
          <Plus size={14} />
        </IconButton>
      )}
    </div>
  );
}

const addFolder = { label: 'New folder', onPress: () => startAdding('folder', null) };
const addAlbum = { label: 'New album', onPress: () => startNaming({ add: 'album' }) };

function Sections({ overview }: { overview: Overview }) {
  const terms = useSidebar((state) => state.terms);
  const unfolded = useSidebar((state) => state.unfolded);
  const naming = useSidebar((state) => state.naming);
  const { folders, albums, browse, searches } = useMemo(
    () => ({
      folders: [...termRows('folder', terms.folder ?? [], 1, { unfolded, naming }), unfiledRow(overview)],
      albums: albumRows(overview, naming),
      searches: searchRows(overview, naming),
      browse: browseRows(overview, terms, { unfolded, naming }),
    }),
    [overview, terms, unfolded, naming],
  );

  return (
    <div>
      <Tree label="Places" rows={placeRows(overview)} />
      <Head title="Folders" add={addFolder} drop={dropAtTop('folder')} />
      <Tree label="Folders" rows={folders} />
      <Head title="Albums" add={addAlbum} />
      <Tree label="Albums" rows={albums} />
      {albums.length === 0 && <p className="sidebar-hint dim">No albums yet</p>}
      {searches.length > 0 && <Head title="Saved searches" />}
      <Tree label="Saved searches" rows={searches} />
      {browse.length > 0 && <Head title="Browse" />}
      <Tree label="Browse" rows={browse} />
    </div>
  );
}

export function Sidebar() {
  const width = usePreferences((state) => state.sidebarWidth);
  const overview = useSidebar((state) => state.overview);
  return (
    <nav className="sidebar" style={{ width }} aria-label="Library">
      <Switcher />
      <div className="sidebar-scroll">{overview && <Sections overview={overview} />}</div>
      <Status />
      <Splitter pane="sidebarWidth" />
    </nav>
  );
}
