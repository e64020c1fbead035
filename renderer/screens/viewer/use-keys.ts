import { useEffect, useEffectEvent } from 'react';
import { isFreeKey } from '../library/keys.ts';

/** Controls that have their own use for the arrows and the space bar. */
const hasOwnKeys = ({ target, key, shiftKey }: KeyboardEvent) =>
  target instanceof Element &&
  (target.closest('.details-pane') !== null ||
    (key === ' ' && target.closest('button') !== null) ||
    (/^(Arrow|Page|Home|End)/.test(key) && !shiftKey && target.matches('[type="range"]')));

/** Hears every key before the controls do, while the component is on screen. */
export function useKeyDown(handle: (event: KeyboardEvent) => void) {
  const onKey = useEffectEvent(handle);
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    window.addEventListener('keydown', listener, true);
    return () => window.removeEventListener('keydown', listener, true);
  }, []);
}

/** Runs the action for a key, named as in `ArrowLeft` or `Shift+ArrowLeft`. */
export function useKeys(actions: Record<string, (() => unknown) | undefined>, enabled = true) {
  useKeyDown((event) => {
    if (!enabled || !isFreeKey(event) || hasOwnKeys(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    const named = event.key.length > 1;
    const action = actions[named ? `${event.shiftKey ? 'Shift+' : ''}${event.key}` : event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
