import { startComparing, startCurating } from '../curate/actions.ts';
import { search } from '../frame/commands.ts';
import { focusItems, focusNextPane, isTextField, somethingFloats } from '../frame/focus.ts';
import { commandHeld, openOverlay } from '../frame/store.ts';
import { editPhotos, onPhotos, openEditor } from '../photo/actions.ts';
import { toggleStackOf } from '../stacks/actions.ts';
import { edit, rename, trash } from './actions.ts';
import { prefer, usePreferences } from './preferences.ts';
import { closeViewer, selectNone, targets, useLibrary } from './store.ts';

const within = ({ target }: KeyboardEvent, selector: string) => target instanceof Element && target.closest(selector);

/** No field, menu or dialog has a claim on this key. */
export const isFreeKey = (event: KeyboardEvent) =>
  !event.defaultPrevented && !isTextField(event.target) && !somethingFloats();

function escape(event: KeyboardEvent) {
  if (within(event, '.details-pane, .panel-dock, .sidebar')) focusItems();
  else if (useLibrary.getState().viewing) closeViewer();
  else selectNone();
}

function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
  const { key } = event;
  // AltGr, which some keyboards need for a slash, reports itself as Ctrl and Alt.
  const chord = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  const deleting = key === 'Delete' || (key === 'Backspace' && event.metaKey);
  if (key === 'Enter' && commandHeld(event)) return startCurating;
  if (chord && !deleting) return undefined;
  if (key === 'F6') return () => focusNextPane(event.shiftKey);
  if (key === '/') return search;
  if (key === '?') return () => openOverlay('shortcuts');
  if (key === 'Escape') return () => escape(event);
  if (key === 'i') return () => prefer({ inspectorOpen: !usePreferences.getState().inspectorOpen });
  if (key === 'o' && !event.repeat) return startCurating;
  // Finding the targets takes time with a large selection, and most keys are not for them.
  if (!/^([0-5cexsrR]|F2)$/.test(key) && !deleting) return undefined;

  const ids = targets();
  if (ids.length === 0 || event.repeat || useLibrary.getState().place.kind === 'trash') return undefined;
  if (/^[0-5]$/.test(key)) return () => edit(ids, { rating: Number(key) });
  if (key === 'x') return () => edit(ids, { rating: -1 });
  if (key === 'c') return startComparing;
  if (key === 's' && !useLibrary.getState().viewing)
    return () => toggleStackOf(useLibrary.getState().cursor ?? ids[0] ?? 0);
  if (key.toLowerCase() === 'r')
    return () => onPhotos(ids, (photos) => editPhotos(photos, { turn: event.shiftKey ? -90 : 90 }));
  if (key === 'e') return () => onPhotos(ids, (photos) => openEditor(photos[0] ?? 0, photos));
  if (key === 'F2') return rename;
  return deleting && !within(event, '.details-pane, .panel-dock, .facets, .place-head') ? () => trash(ids) : undefined;
}

/** The keys that work wherever the focus is on the library screen. */
export function onLibraryKey(event: KeyboardEvent) {
  // Esc in a field with nothing to take back returns to the pictures, and F6 leaves any field.
  const leavingField = ['Escape', 'F6'].includes(event.key) && !event.defaultPrevented && !somethingFloats();
  const action = isFreeKey(event) || leavingField ? actionFor(event) : undefined;
  if (!action) return;
  event.preventDefault();
  action();
}
