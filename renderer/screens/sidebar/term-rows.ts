import {
  ArrowDown,
  ArrowUp,
  Folder,
  FolderOpen,
  FolderPlus,
  ImagePlus,
  Layers,
  ListIndentDecrease,
  ListIndentIncrease,
  type LucideIcon,
  MapPin,
  Pencil,
  Tag,
  Trash2,
  User,
} from 'lucide-react';
import type { Term } from '#shared/commands/terms';
import { joinTermPath } from '#shared/term-path';
import { call } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { pickAndImport } from '../frame/importing.ts';
import { addTerm, moveToFolder } from '../library/actions.ts';
import type { Row } from './row.ts';
import { type Naming, setUnfolded, startNaming, useSidebar } from './store.ts';
import { type Branch, type Destination, beside, isWithin, stepsFrom, visibleBranches } from './term-tree.ts';

const icons: Record<string, LucideIcon> = { folder: Folder, subset: Layers, person: User, place: MapPin };
export const taxonomyIcon = (taxonomy: string) => icons[taxonomy] ?? Tag;

export const termKey = ({ id }: { id: number }) => `term-${id}`;
const termsOf = (taxonomy: string) => useSidebar.getState().terms[taxonomy] ?? [];

function move(taxonomy: string, path: string, to: Destination | undefined) {
  if (!to) return;
  const parent = termsOf(taxonomy).find((term) => term.path === to.parent);
  if (parent) setUnfolded(termKey(parent), true);
  void attempt(call('terms.move', { taxonomy, path, ...to }));
}

export function startAdding(taxonomy: string, parent: Term | null) {
  if (parent) setUnfolded(termKey(parent), true);
  startNaming({ add: 'term', taxonomy, parent });
}

const steps = [
  { way: 'up', label: 'Move up', icon: ArrowUp, key: 'ArrowUp', shortcut: 'Alt+↑' },
  { way: 'down', label: 'Move down', icon: ArrowDown, key: 'ArrowDown', shortcut: 'Alt+↓' },
  { way: 'inward', label: 'Move into the one above', icon: ListIndentIncrease, key: 'ArrowRight', shortcut: 'Alt+→' },
  { way: 'outward', label: 'Move out a level', icon: ListIndentDecrease, key: 'ArrowLeft', shortcut: 'Alt+←' },
] as const;

function termActions(taxonomy: string, term: Term): Pick<Row, 'keys' | 'menu'> {
  const { path } = term;
  const rename = () => startNaming({ rename: termKey(term) });
  const remove = () => void attempt(call('terms.delete', { taxonomy, path }));
  const destinations = () => stepsFrom(termsOf(taxonomy), term);
  const step = (way: (typeof steps)[number]['way']) => () => move(taxonomy, path, destinations()[way]);
  const forFolders: MenuEntry[] = [
    { label: 'New folder inside', icon: FolderPlus, onAction: () => startAdding(taxonomy, term) },
    { label: 'Import into this folder…', icon: ImagePlus, onAction: () => void pickAndImport('files', path) },
  ];
  return {
    keys: { F2: rename, Delete: remove, ...Object.fromEntries(steps.map(({ key, way }) => [`Alt+${key}`, step(way)])) },
    menu: () => [
      ...(taxonomy === 'folder' ? forFolders : []),
      { label: 'Rename', icon: Pencil, shortcut: 'F2', onAction: rename },
      'separator',
      ...steps.map((entry) => ({ ...entry, disabled: !destinations()[entry.way], onAction: step(entry.way) })),
      'separator',
      { label: `Delete ${taxonomy}`, detail: 'Its photos and videos are kept', icon: Trash2, onAction: remove },
    ],
  };
}

function dropOn(taxonomy: string, term: Term, showsChildren: boolean): Row['drop'] {
  return (dragged, wanted, adding) => {
    if ('ids' in dragged) {
      return taxonomy === 'folder' && !adding
        ? { spot: 'on', effect: 'move', run: () => moveToFolder(dragged.ids, term.path) }
        : { spot: 'on', effect: 'copy', run: () => addTerm(dragged.ids, taxonomy, term.path) };
    }
    const terms = termsOf(taxonomy);
    if (dragged.term.taxonomy !== taxonomy || isWithin(terms, term, dragged.term.id)) return undefined;
    // The line under an unfolded row lies above its children, and would not show where "after" is.
    const spot = wanted === 'after' && showsChildren ? 'on' : wanted;
    const to = spot === 'on' ? { parent: term.path } : beside(terms, term, spot);
    return { spot, effect: 'move', run: () => move(taxonomy, dragged.term.path, to) };
  };
}

/** Takes a dragged term to the top level. */
export function dropAtTop(taxonomy: string): NonNullable<Row['drop']> {
  return (dragged) =>
    'term' in dragged && dragged.term.taxonomy === taxonomy
      ? { spot: 'on', effect: 'move', run: () => move(taxonomy, dragged.term.path, { parent: null }) }
      : undefined;
}

function newRow(taxonomy: string, parent: Term | null, level: number): Row {
  const save = (name: string) => {
    const path = parent ? `${parent.path}/${joinTermPath([name])}` : joinTermPath([name]);
    return attempt(call('terms.add', { taxonomy, path }));
  };
  return { key: 'new-term', name: '', icon: taxonomyIcon(taxonomy), level, naming: { label: `New ${taxonomy}`, save } };
}

interface TreeState {
  unfolded: ReadonlySet<string>;
  naming: Naming | null;
}

function termRow(taxonomy: string, { term, depth, hasChildren }: Branch, top: number, state: TreeState): Row {
  const { id, name, path, count } = term;
  const key = termKey(term);
  const unfolded = hasChildren ? state.unfolded.has(key) : undefined;
  const renaming = state.naming && 'rename' in state.naming && state.naming.rename === key;
  const save = (to: string) => attempt(call('terms.rename', { taxonomy, path, name: to }));
  return {
    key,
    name,
    count,
    unfolded,
    level: top + depth,
    icon: taxonomy === 'folder' && unfolded ? FolderOpen : taxonomyIcon(taxonomy),
    place: { kind: 'term', id, taxonomy, path, name },
    naming: renaming ? { label: `Name of the ${taxonomy}`, save } : undefined,
    drop: dropOn(taxonomy, term, unfolded === true),
    ...termActions(taxonomy, term),
  };
}

/** The rows of one taxonomy, whose top terms are at level `top`. */
export function termRows(taxonomy: string, terms: Term[], top: number, state: TreeState): Row[] {
  const { naming, unfolded } = state;
  const adding = naming && 'taxonomy' in naming && naming.taxonomy === taxonomy ? naming : null;
  const rows = visibleBranches(terms, (term) => unfolded.has(termKey(term))).flatMap((branch) => {
    const row = termRow(taxonomy, branch, top, state);
    return adding?.parent?.id === branch.term.id ? [row, newRow(taxonomy, branch.term, row.level + 1)] : row;
  });
  return adding && !adding.parent ? [newRow(taxonomy, null, top), ...rows] : rows;
}
