import { flushSync } from 'react-dom';
import type { MenuAction } from '#shared/shell';
import { call, shell } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';
import { startCurating } from '../curate/actions.ts';
import { stopCurating } from '../curate/store.ts';
import { prefer } from '../library/preferences.ts';
import { closeViewer, selectAll, useLibrary } from '../library/store.ts';
import { toggleMap } from '../map/actions.ts';
import { selectRows, useForm } from '../review/store.ts';
import { takeBackChange } from '../scan/store.ts';
import { openSettings } from '../settings/open.ts';
import { openShare } from '../share/store.ts';
import { exportView, pickSheet } from '../sheets/open.ts';
import { openSimilar } from '../similar/store.ts';
import { openStorage } from '../storage/open.ts';
import { closeTape } from '../tape/open.ts';
import { focusItems, focusSearch, isTextField, somethingFloats } from './focus.ts';
import { travel } from './history.ts';
import { needsLibrary, pickAndImport } from './importing.ts';
import { openSample } from './sample.tsx';
import { commandHeld, libraryShowing, openOverlay, useFrame } from './store.ts';

type EditAction = 'undo' | 'redo' | 'select-all';

/** The field whose typing has just been saved. Undo there means that step, until more is typed. */
let savedField: Element | null = null;
export const noteSaved = () => (savedField = document.activeElement);
export const noteTyping = () => (savedField = null);

function belongsToField(action: EditAction) {
  const focused = document.activeElement;
  return isTextField(focused) && (action === 'select-all' || focused !== savedField);
}

async function selectReviewRows() {
  selectRows((await attempt(call('import.rowIds', { tab: useForm.getState().tab }))) ?? []);
}

function edit(action: EditAction) {
  if (belongsToField(action)) return void attempt(shell('editText', { action }));
  if (action === 'select-all' && useFrame.getState().review) return void selectReviewRows();
  if (!libraryShowing()) return;
  // There it is for the corners, which are not saved yet.
  if (useLibrary.getState().dialog?.kind === 'scans') return action === 'undo' ? takeBackChange() : undefined;
  if (action !== 'select-all') return void travel(action);
  if (somethingFloats() || useLibrary.getState().viewing || useLibrary.getState().covered) return;
  selectAll();
  // Or Delete would next reach the folder that was clicked, and not its items.
  focusItems();
}

export function search() {
  flushSync(() => {
    closeTape();
    stopCurating();
    closeViewer();
  });
  focusSearch();
}

export const menuActions: Record<MenuAction, () => unknown> = {
  'import-files': () => pickAndImport('files'),
  'import-folder': () => pickAndImport('folders'),
  'move-in': () => needsLibrary() || openOverlay('move-in'),
  'open-library': () => openOverlay('open-library'),
  undo: () => edit('undo'),
  redo: () => edit('redo'),
  'select-all': () => edit('select-all'),
  search,
  'view-grid': () => prefer({ view: 'grid' }),
  'view-list': () => prefer({ view: 'list' }),
  'view-map': () => needsLibrary() || toggleMap(),
  curate: () => needsLibrary() || startCurating(),
  similar: () => needsLibrary() || openSimilar(),
  history: () => needsLibrary() || openOverlay('history'),
  'import-sheet': () => needsLibrary() || pickSheet(),
  'export-sheet': () => needsLibrary() || exportView(),
  share: () => needsLibrary() || openShare(),
  storage: () => needsLibrary() || openStorage(),
  settings: () => needsLibrary() || openSettings(),
  shortcuts: () => needsLibrary() || openOverlay('shortcuts'),
  sample: openSample,
  'error-log': () => openOverlay('error-log'),
};

function editActionOf(event: KeyboardEvent): EditAction | undefined {
  if (!commandHeld(event) || event.altKey) return undefined;
  // On a Cyrillic or Greek keyboard, shortcuts go by the key's place.
  const letter = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() : event.code.replace('Key', '').toLowerCase();
  if (letter === 'z') return event.shiftKey ? 'redo' : 'undo';
  if (letter === 'y') return 'redo';
  return letter === 'a' ? 'select-all' : undefined;
}

/** Preventing the default keeps the menu's accelerator from doing it a second time. */
export function onEditKey(event: KeyboardEvent) {
  const action = editActionOf(event);
  if (!action || belongsToField(action) || !libraryShowing()) return;
  event.preventDefault();
  edit(action);
}
