import { copiable, usuallyCopied } from '#shared/copy-values';
import { isTextField, somethingFloats } from '../frame/focus.ts';
import { openOverlay } from '../frame/store.ts';
import { useKeyDown } from '../viewer/use-keys.ts';
import { copying, perform, rating, repeatLast, sharing, trashing, turning } from './edits.ts';
import { type Favourites, pressFavourite } from './favourites.ts';
import { altHeld } from './key-list.ts';
import { moveBy, moveTo, setHabits, stopCurating, useRun } from './store.ts';

type Keys = Record<string, (() => unknown) | undefined>;

export const copyUsual = () => perform(copying('Copy date and tags', usuallyCopied));
export const toggleBack = () => useRun.setState(({ readingBack }) => ({ readingBack: !readingBack }));

export function focusField(name: string) {
  const input = document.querySelector<HTMLInputElement>(`[data-field="${name}"] input`);
  input?.focus();
  input?.select();
}

/** These repeat while they are held. */
const moving: Keys = {
  ArrowLeft: () => moveBy(-1),
  ArrowRight: () => moveBy(1),
  PageUp: () => moveBy(-1),
  PageDown: () => moveBy(1),
  Home: () => moveTo(0),
  End: () => moveTo((useRun.getState().run?.ids.length ?? 0) - 1),
};

const judging: Keys = {
  x: () => perform(rating(-1)),
  r: () => perform(turning(90)),
  'Shift+r': () => perform(turning(-90)),
  Delete: () => perform(trashing),
  Escape: stopCurating,
};

const describing: Keys = {
  a: repeatLast,
  'Shift+a': () => setHabits({ moveOn: !useRun.getState().moveOn }),
  b: () => perform(turning(90, 'back')),
  'Shift+b': toggleBack,
  c: copyUsual,
  'Shift+c': () => perform(copying('Copy everything', copiable)),
  d: () => focusField('date'),
  F2: () => focusField('title'),
  t: () => focusField('tag'),
  w: () => focusField('person'),
  'Shift+w': () => focusField('place'),
  n: () => setHabits({ numbers: useRun.getState().numbers === 'stars' ? 'favourites' : 'stars' }),
  p: () => perform(sharing({ audience: 'private' })),
  g: () => perform(sharing({ audience: 'guests' })),
};

/** Digits go by their place, since Shift and many layouts put signs there. So do letters that are not Latin. */
function nameOf({ key, code, shiftKey }: KeyboardEvent) {
  const byPlace = code.startsWith('Digit') || (code.startsWith('Key') && key.length === 1 && !/^[ -~]$/.test(key));
  const name = byPlace ? code.slice(-1).toLowerCase() : key.length === 1 ? key.toLowerCase() : key;
  return { name, chord: shiftKey ? `Shift+${name}` : name };
}

function numberAction(digit: number, shifted: boolean, favourites: Favourites | undefined) {
  const { run, numbers } = useRun.getState();
  const favourite = run?.kind === 'one-by-one' && digit > 0 && shifted === (numbers === 'stars');
  if (favourite) return () => pressFavourite(digit - 1, favourites);
  return digit <= 5 ? () => perform(rating(digit || null)) : undefined;
}

function actionFor(event: KeyboardEvent, favourites: Favourites | undefined) {
  const { name, chord } = nameOf(event);
  const alt = altHeld(event);
  const oneByOne = useRun.getState().run?.kind === 'one-by-one';
  const target = event.target instanceof Element ? event.target : null;
  if (isTextField(target)) {
    if (name.startsWith('Page')) return moving[chord];
    // A date needs no Alt to be typed, as a name may.
    if (!alt || name.length > 1 || !target?.closest('[data-field="date"]')) return undefined;
  }
  const commanded = (event.ctrlKey || event.metaKey || event.altKey) && !alt;
  if (commanded) return event.metaKey && name === 'Backspace' && !event.repeat ? judging.Delete : undefined;
  if (event.key === '?') return () => openOverlay('shortcuts');
  if (moving[chord]) return target?.matches('[type="range"]') ? undefined : moving[chord];
  if (event.repeat) return undefined;
  // Where Shift+0 is the equals sign, that zooms.
  if (/^\d$/.test(name) && event.key !== '=') return numberAction(Number(name), event.shiftKey, favourites);
  if (!oneByOne) return judging[chord];
  // Not a bare letter, so that a word typed in the wrong place never makes a photo public.
  if (alt && chord === 'u') return () => perform(sharing({ audience: 'public' }));
  return judging[chord] ?? describing[chord];
}

export function useCuratingKeys(favourites?: Favourites) {
  useKeyDown((event) => {
    if (event.defaultPrevented || event.isComposing || somethingFloats()) return;
    const action = actionFor(event, favourites);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}
