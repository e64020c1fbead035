import {
  ArrowDownUp,
  FolderOpen,
  PackageOpen,
  Funnel,
  Images,
  LayoutGrid,
  List,
  PanelLeft,
  PanelRight,
  Plus,
  Share2,
  Sheet,
} from 'lucide-react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import { Button, IconButton } from '../../ui/button.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { Segments } from '../../ui/segments.tsx';
import { CurateButton } from '../curate/entry.tsx';
import { pickAndImport } from '../frame/importing.ts';
import { openOverlay } from '../frame/store.ts';
import { MapButton } from '../map/map-pane.tsx';
import { SearchBox } from '../search/search-box.tsx';
import { openShare } from '../share/store.ts';
import { pickSheet } from '../sheets/open.ts';
import { useAllColumns } from './columns.tsx';
import { ColumnsMenu } from './list.tsx';
import { prefer, ranges, sortBy, usePreferences } from './preferences.ts';
import { openDialog, showsTapes, useLibrary } from './store.ts';
import './toolbar.css';

function SortMenu() {
  const { sort, desc, albumOrder } = usePreferences();
  const inAlbum = useLibrary((state) => state.place.kind === 'album');
  const columns = useAllColumns();
  const chosen = inAlbum && albumOrder ? undefined : columns.find((column) => column.sort === sort);
  const name = chosen?.name ?? (inAlbum ? 'Album order' : 'Sort');
  const ways = chosen?.ways.map((label, at) => ({
    label,
    checked: desc === (at === 1),
    onAction: () => prefer({ desc: at === 1 }),
  }));
  const items: MenuEntry[] = [
    ...(inAlbum ? [{ label: 'Album order', checked: !chosen, onAction: () => prefer({ albumOrder: true }) }] : []),
    ...columns
      .filter((column) => Number.isFinite(column.from) || column === chosen)
      .map((column) => ({ label: column.name, checked: column === chosen, onAction: () => sortBy(column.sort) })),
    { label: 'Details from the files…', onAction: () => openDialog({ kind: 'labels' }) },
    ...(ways ? ['separator' as const, ...ways] : []),
  ];
  return (
    <MenuButton label={`Sort by ${name}`} items={items} className="toolbar-sort">
      <ArrowDownUp size={15} />
      <span className="ellipsis">{name}</span>
    </MenuButton>
  );
}

function SizeSlider() {
  const size = usePreferences((state) => state.size);
  return (
    <Slider
      className="size-slider"
      aria-label="Picture size"
      minValue={ranges.size.least}
      maxValue={ranges.size.most}
      step={4}
      value={size}
      onChange={(next) => usePreferences.setState({ size: next })}
      onChangeEnd={(next) => prefer({ size: next })}
    >
      <SliderTrack className="size-track">
        <SliderThumb className="size-thumb" />
      </SliderTrack>
    </Slider>
  );
}

export function DetailsToggle() {
  const open = usePreferences((state) => state.inspectorOpen);
  return (
    <IconButton label={open ? 'Hide details' : 'Show details'} onPress={() => prefer({ inspectorOpen: !open })}>
      <PanelRight size={16} />
    </IconButton>
  );
}

const views = [
  { value: 'grid', label: 'Grid', icon: LayoutGrid },
  { value: 'list', label: 'List', icon: List },
] as const;

const imports: MenuEntry[] = [
  { label: 'Photos and videos…', icon: Images, onAction: () => void pickAndImport('files') },
  { label: 'A whole folder…', icon: FolderOpen, onAction: () => void pickAndImport('folders') },
  { label: 'A spreadsheet or tape log…', icon: Sheet, onAction: () => void pickSheet() },
  { label: 'From Flickr, Google Photos or WordPress…', icon: PackageOpen, onAction: () => openOverlay('move-in') },
];

export function Toolbar() {
  const { view, sidebarOpen, filtersOpen } = usePreferences();
  const hasItems = !useLibrary(showsTapes);
  return (
    <div className="toolbar">
      <div className="toolbar-find">
        <IconButton
          label={sidebarOpen ? 'Hide the sidebar' : 'Show the sidebar'}
          onPress={() => prefer({ sidebarOpen: !sidebarOpen })}
        >
          <PanelLeft size={16} />
        </IconButton>
        <SearchBox />
        {hasItems && (
          <IconButton
            label="Filter"
            className="toolbar-filter"
            aria-expanded={filtersOpen}
            onPress={() => prefer({ filtersOpen: !filtersOpen })}
          >
            <Funnel size={16} />
          </IconButton>
        )}
      </div>
      <div className="toolbar-controls">
        {hasItems && (
          <>
            <SortMenu />
            <Segments label="View" options={views} value={view} onChange={(next) => prefer({ view: next })} iconOnly />
            {view === 'list' ? <ColumnsMenu /> : <SizeSlider />}
            <MapButton />
            <CurateButton />
          </>
        )}
        <Button className="toolbar-share" onPress={() => openShare()}>
          <Share2 size={15} />
          <span>Share</span>
        </Button>
        <MenuButton label="Import" variant="primary" items={imports}>
          <Plus size={15} />
          Import
        </MenuButton>
        {hasItems && <DetailsToggle />}
      </div>
    </div>
  );
}
