import {
  ArrowDownUp,
  FolderOpen,
  Images,
  LayoutGrid,
  List,
  PanelLeft,
  PanelRight,
  Plus,
  Search,
  X,
} from 'lucide-react';
import type { KeyboardEvent } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import { IconButton } from '../../ui/button.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { Segments } from '../../ui/segments.tsx';
import { focusItems } from '../frame/focus.ts';
import { pickAndImport } from '../frame/importing.ts';
import { everything, placeLabel } from './place.ts';
import { type Sort, prefer, ranges, sortBy, sorts, usePreferences } from './preferences.ts';
import { goTo, searchFor, showsTapes, useLibrary } from './store.ts';
import './toolbar.css';

function SearchBox() {
  const place = useLibrary((state) => state.place);
  const search = useLibrary((state) => state.search);
  const problem = useLibrary((state) => state.found?.problem);

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Escape' && search) searchFor('');
    else if (['Escape', 'Enter', 'ArrowDown'].includes(event.key)) focusItems();
    else if (event.key === 'Backspace' && !search && !event.repeat) goTo(everything);
    else return;
    event.preventDefault();
  }

  return (
    <div className="search box" role="search">
      <Search size={15} />
      {place.kind !== 'everything' && (
        <span className="search-chip">
          <span className="ellipsis">{placeLabel(place)}</span>
          <IconButton label="Look in everything" onPress={() => goTo(everything, search)}>
            <X size={12} />
          </IconButton>
        </span>
      )}
      <input
        id="search"
        type="search"
        aria-label="Search"
        aria-invalid={problem ? true : undefined}
        aria-describedby={problem ? 'search-problem' : undefined}
        placeholder="Search"
        spellCheck={false}
        value={search}
        onChange={(event) => searchFor(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {search && (
        <IconButton label="Clear" onPress={() => searchFor('')}>
          <X size={14} />
        </IconButton>
      )}
      {problem && (
        <p id="search-problem" className="search-problem floating" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}

const directions: Record<Sort, [ascending: string, descending: string]> = {
  date: ['Oldest first', 'Newest first'],
  title: ['A to Z', 'Z to A'],
  added: ['Oldest first', 'Newest first'],
  rating: ['Fewest stars first', 'Most stars first'],
  bytes: ['Smallest first', 'Largest first'],
  duration: ['Shortest first', 'Longest first'],
  kind: ['Photos first', 'Videos first'],
  audience: ['Private first', 'Public first'],
};

function SortMenu() {
  const { sort, desc } = usePreferences();
  const items: MenuEntry[] = [
    ...(Object.keys(sorts) as Sort[]).map((key) => ({
      label: sorts[key],
      checked: key === sort,
      onAction: () => sortBy(key),
    })),
    'separator',
    { label: directions[sort][0], checked: !desc, onAction: () => prefer({ desc: false }) },
    { label: directions[sort][1], checked: desc, onAction: () => prefer({ desc: true }) },
  ];
  return (
    <MenuButton label={`Sort by ${sorts[sort]}`} items={items}>
      <ArrowDownUp size={15} />
      {sorts[sort]}
    </MenuButton>
  );
}

function SizeSlider() {
  const { size, view } = usePreferences();
  return (
    <Slider
      className="size-slider"
      aria-label="Picture size"
      isDisabled={view === 'list'}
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
];

export function Toolbar() {
  const { view, sidebarOpen } = usePreferences();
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
      </div>
      <div className="toolbar-controls">
        {hasItems && (
          <>
            <SortMenu />
            <Segments label="View" options={views} value={view} onChange={(next) => prefer({ view: next })} iconOnly />
            <SizeSlider />
          </>
        )}
        <MenuButton label="Import" variant="primary" className="toolbar-import" items={imports}>
          <Plus size={15} />
          Import
        </MenuButton>
        {hasItems && <DetailsToggle />}
      </div>
    </div>
  );
}
