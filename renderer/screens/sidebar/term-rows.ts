import {
  ArrowDown,
  ArrowDownAZ,
  Merge,
  Plus,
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
import { nounOfKey } from '#shared/taxonomy';
import { joinTermPath } from '#shared/term-path';
import { call } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { pickAndImport } from '../frame/importing.ts';
import { addTerm, moveToFolder } from '../library/actions.ts';
import { openDialog } from '../library/store.ts';
import type { Row } from './row.ts';
import { type Naming, isRenaming, setUnfolded, startNaming, useSidebar } from './store.ts';
import { type Branch, type Destination, beside, isWithin, parentOf, stepsFrom, visibleBranches } from './term-tree.ts';

const icons: Record<string, LucideIcon> = { folder: Folder, subset: Layers, person: User, place: MapPin };
export const taxonomyIcon = (taxonomy: string) => icons[taxonomy] ?? Tag;

export const termKey = ({ id }: { id: number }) => `term-${id}`;
const isTree = (taxonomy: string) =>
  useSidebar.getState().overview?.taxonomies.find(({ key }) => key === taxonomy)?.tree;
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

type Way = (typeof steps)[number]['way'];

function destination(taxonomy: string, term: Term, way: Way) {
  return way === 'inward' && !isTree(taxonomy) ? undefined : stepsFrom(termsOf(taxonomy), term)[way];
}

const remove = (taxonomy: string, { path }: Term) => void attempt(call('terms.delete', { taxonomy, path }));

/** For the sidebar and the table of terms alike. */
export function arrangingMenu(taxonomy: string, term: Term): MenuEntry[] {
  const parent = parentOf(termsOf(taxonomy), term)?.path ?? null;
  return [
    ...steps.slice(0, isTree(taxonomy) ? 4 : 2).map((entry) => {
      const to = destination(taxonomy, term, entry.way);
      return { ...entry, disabled: !to, onAction: () => move(taxonomy, term.path, to) };
    }),
    {
      label: 'Sort this level from A to Z',
      icon: ArrowDownAZ,
      onAction: () => void attempt(call('terms.alphabetise', { taxonomy, parent })),
    },
    'separator',
    { label: 'Merge into…', icon: Merge, onAction: () => openDialog({ kind: 'merge', taxonomy, paths: [term.path] }) },
    {
      label: `Delete ${nounOfKey(taxonomy)}`,
      detail: 'Its photos and videos are kept',
      icon: Trash2,
      onAction: () => remove(taxonomy, term),
    },
  ];
}

function termActions(taxonomy: string, term: Term): Pick<Row, 'keys' | 'menu'> {
  const rename = () => startNaming({ rename: termKey(term) });
  const step = (way: Way) => () => move(taxonomy, term.path, destination(taxonomy, term, way));
  const inside = { label: `New ${nounOfKey(taxonomy)} inside`, icon: taxonomy === 'folder' ? FolderPlus : Plus };
  const importing = { label: 'Import into this folder…', icon: ImagePlus };
  return {
    keys: {
      F2: rename,
      Delete: () => remove(taxonomy, term),
      ...Object.fromEntries(steps.map(({ key, way }) => [`Alt+${key}`, step(way)])),
    },
    menu: () => [
      ...(isTree(taxonomy) ? [{ ...inside, onAction: () => startAdding(taxonomy, term) }] : []),
      ...(taxonomy === 'folder' ? [{ ...importing, onAction: () => void pickAndImport('files', term.path) }] : []),
      { label: 'Rename', icon: Pencil, shortcut: 'F2', onAction: rename },
      'separator',
      ...arrangingMenu(taxonomy, term),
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
    const spot = !isTree(taxonomy) && wanted === 'on' ? 'after' : wanted === 'after' && showsChildren ? 'on' : wanted;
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
  return {
    key: 'new-term',
    name: '',
    icon: taxonomyIcon(taxonomy),
    level,
    naming: { label: `New ${nounOfKey(taxonomy)}`, save },
  };
}

interface TreeState {
  unfolded: ReadonlySet<string>;
  naming: Naming | null;
}

function termRow(taxonomy: string, { term, depth, hasChildren }: Branch, top: number, state: TreeState): Row {
  const { id, name, path, count } = term;
  const key = termKey(term);
  const unfolded = hasChildren ? state.unfolded.has(key) : undefined;
  const renaming = isRenaming(state.naming, key);
  const save = (to: string) => attempt(call('terms.rename', { taxonomy, path, name: to }));
  return {
    key,
    name,
    count,
    unfolded,
    level: top + depth,
    icon: taxonomy === 'folder' && unfolded ? FolderOpen : taxonomyIcon(taxonomy),
    ownIcon: term.icon,
    place: { kind: 'term', id, taxonomy, path, name },
    naming: renaming ? { label: `Name of the ${nounOfKey(taxonomy)}`, save } : undefined,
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
