import { useEffect, useEffectEvent } from 'react';
import { somethingFloats } from '../frame/focus.ts';
import type { KeyGroups } from '../frame/shortcuts.tsx';
import { choiceOf, closeSimilar, pick, settle, step, toggleLeftOut, useSimilar } from './store.ts';
import type { Spot } from './twin.tsx';

export const keyGroups: KeyGroups = {
  Choosing: [
    ['Keep this one', '1–9', '←', '→'],
    ['Leave this one alone', 'Shift+1–9'],
    ['Look closer', 'Z'],
    ['Move about in it', 'Shift+Arrows'],
  ],
  Settling: [
    ['Merge', 'Enter'],
    ['Move the others to the trash, or not', 'T'],
    ['These are different', 'D'],
    ['Previous or next group', '↑', '↓'],
    ['Back to the library', 'Esc'],
  ],
};

const within = (share: number) => Math.max(0, Math.min(1, share));

export function useKeys(spot: Spot | null, setSpot: (spot: Spot | null) => void, toggleZoom: () => void) {
  function actionOf({ key, code, shiftKey, repeat, target }: KeyboardEvent): (() => unknown) | undefined {
    const state = useSimilar.getState();
    const ids = (state.twins?.items ?? []).map(({ id }) => id);
    // By the key's place: with Shift, or on a French keyboard, it is no digit.
    const numbered = ids[Number(/^(?:Digit|Numpad)([1-9])$/.exec(code)?.[1]) - 1];
    if (numbered !== undefined) return () => (shiftKey ? toggleLeftOut(numbered) : pick(numbered));
    const move = (x: number, y: number) => () => {
      if (shiftKey) return spot && setSpot({ x: within(spot.x + x / 8), y: within(spot.y + y / 8) });
      if (y !== 0) return step(y);
      const taking = ids.filter((id) => !state.leftOut.includes(id));
      const next = taking[taking.indexOf(choiceOf(state).keep ?? 0) + x];
      return next !== undefined && pick(next);
    };
    // A key that is held down must not settle groups that nobody has looked at.
    const once = (action: () => unknown) => (repeat ? () => {} : action);
    const actions: Record<string, (() => unknown) | undefined> = {
      Escape: () => (spot ? setSpot(null) : closeSimilar()),
      ArrowLeft: move(-1, 0),
      ArrowRight: move(1, 0),
      ArrowUp: move(0, -1),
      ArrowDown: move(0, 1),
      PageUp: () => step(-1),
      PageDown: () => step(1),
      Enter: target instanceof HTMLButtonElement ? undefined : once(() => settle('merge')),
      d: once(() => settle('different')),
      t: once(() => useSimilar.setState({ trash: !state.trash })),
      z: once(toggleZoom),
      '?': () => useSimilar.setState({ showingKeys: true }),
    };
    return actions[key.length === 1 ? key.toLowerCase() : key];
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey || somethingFloats()) return;
    const action = actionOf(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    window.addEventListener('keydown', listener, true);
    return () => window.removeEventListener('keydown', listener, true);
  }, []);
}
