import {
  CalendarOff,
  Cloud,
  Copy,
  Plus,
  Table,
  Film,
  FolderX,
  Images,
  Inbox,
  type LucideIcon,
  ScanLine,
  Trash2,
  Videotape,
} from 'lucide-react';
import type { Overview } from '#shared/commands/library';
import type { Term } from '#shared/commands/terms';
import { nounOfKey } from '#shared/taxonomy';
import { trash, unfile } from '../library/actions.ts';
import { type FixedPlace, fixedPlaces } from '../library/place.ts';
import { goTo, openDialog } from '../library/store.ts';
import { openSettings } from '../settings/open.ts';
import { openSimilar } from '../similar/store.ts';
import type { Drop, Row } from './row.ts';
import { type Naming, setUnfolded } from './store.ts';
import { dropAtTop, startAdding, taxonomyIcon, termRows } from './term-rows.ts';

export const takesItems =
  (effect: Drop['effect'], put: (ids: number[]) => unknown): Row['drop'] =>
  (dragged) =>
    'ids' in dragged ? { spot: 'on', effect, run: () => put(dragged.ids) } : undefined;

function fixedRow({ counts }: Overview, kind: FixedPlace, icon: LucideIcon): Row {
  return { key: kind, name: fixedPlaces[kind].name, icon, level: 1, count: counts[kind], place: { kind } };
}

export const placeRows = (overview: Overview): Row[] => [
  fixedRow(overview, 'everything', Images),
  fixedRow(overview, 'tapes', Videotape),
  ...(overview.counts.scans > 0 ? [fixedRow(overview, 'scans', ScanLine)] : []),
  fixedRow(overview, 'videos', Film),
  fixedRow(overview, 'undated', CalendarOff),
  fixedRow(overview, 'inNoAlbum', Inbox),
  { key: 'similar', name: 'Look-alikes', icon: Copy, level: 1, open: openSimilar },
  {
    ...fixedRow(overview, 'trash', Trash2),
    drop: takesItems('move', trash),
    menu: () => [
      {
        label: 'Empty trash…',
        icon: Trash2,
        disabled: overview.counts.trash === 0,
        onAction: () => openDialog({ kind: 'empty-trash' }),
      },
    ],
  },
];

export const unfiledRow = (overview: Overview): Row => ({
  ...fixedRow(overview, 'unfiled', FolderX),
  drop: takesItems('move', unfile),
});

/** Each taxonomy that has terms or is the user's own, other than folders, as one row that unfolds. */
export function browseRows(
  { taxonomies }: Overview,
  terms: Record<string, Term[]>,
  state: { unfolded: ReadonlySet<string>; naming: Naming | null },
): Row[] {
  return taxonomies.flatMap(({ id, key: taxonomy, name, builtIn }) => {
    const own = terms[taxonomy] ?? [];
    if (taxonomy === 'folder' || (builtIn && own.length === 0)) return [];
    const key = `taxonomy-${id}`;
    const unfolded = state.unfolded.has(key);
    const icon = taxonomyIcon(taxonomy);
    function add() {
      setUnfolded(key, true);
      startAdding(taxonomy, null);
    }
    const menu = () => [
      { label: `New ${nounOfKey(taxonomy)}`, icon: Plus, onAction: add },
      { label: 'Show as a tag cloud', icon: Cloud, onAction: () => goTo({ kind: 'taxonomy', id, taxonomy, name }) },
      { label: 'Edit the terms…', icon: Table, onAction: () => openSettings('taxonomies', taxonomy) },
    ];
    const head: Row = { key, name, icon, level: 1, count: own.length, unfolded, menu, drop: dropAtTop(taxonomy) };
    return unfolded ? [head, ...termRows(taxonomy, own, 2, state)] : [head];
  });
}
