import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';

/** Long enough for a step to reach the screen first. While a key is held down, what waits for this is not done. */
export const settleMs = 60;

const leafing = /^(ArrowLeft|ArrowRight|PageUp|PageDown)$/;

/**
 * While `viewing`, follows `value` only once the next picture is on screen. Any input but more leafing brings it up to
 * date first, so nothing is ever typed into the details of the item before.
 */
export function useTrailing<Value>(value: Value, viewing: boolean): Value {
  const [held, setHeld] = useState(value);
  if (!viewing && held !== value) setHeld(value);
  useEffect(() => {
    if (held === value) return undefined;
    const catchUp = () => flushSync(() => setHeld(value));
    const timer = setTimeout(catchUp, settleMs);
    const ended = new AbortController();
    const options = { capture: true, signal: ended.signal };
    window.addEventListener('pointerdown', catchUp, options);
    window.addEventListener('keydown', ({ key }) => leafing.test(key) || catchUp(), options);
    return () => {
      clearTimeout(timer);
      ended.abort();
    };
  }, [held, value]);
  return viewing ? held : value;
}
