import { z } from 'zod';
import { type Json, limits } from './item.ts';
import { formatNumber } from './words.ts';

/** Why this is no JSON value that can be kept, or null. It walks with a list, so no nesting overflows the stack. */
function faultOf(value: unknown): string | null {
  const tooLong = `A value has ${formatNumber(limits.value)} characters at most`;
  const waiting: [unknown, number][] = [[value, 0]];
  let atLeast = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [part, depth] = next;
    atLeast += typeof part === 'string' ? part.length + 1 : 1;
    if (atLeast > limits.value) return tooLong;
    if (part === null || typeof part === 'string' || typeof part === 'boolean' || Number.isFinite(part)) continue;
    if (!Array.isArray(part) && Object.prototype.toString.call(part) !== '[object Object]') return 'It is not JSON';
    if (depth >= limits.valueDepth) return `A value can be nested ${limits.valueDepth} deep at most`;
    const inner: unknown[] = Array.isArray(part) ? part : Object.values(part as object);
    if (inner.length > limits.value) return tooLong;
    for (const each of inner) waiting.push([each, depth + 1]);
  }
  return JSON.stringify(value).length > limits.value ? tooLong : null;
}

/** Unlike `z.json()`, it hands the value on untouched, with any `__proto__` key, and bounds its size and depth. */
export const jsonValue = z.custom<Json>().check((context) => {
  const message = faultOf(context.value);
  if (message) context.issues.push({ code: 'custom', message, input: undefined });
});

/** The same text for equal values, whatever the order of their keys. */
export function jsonKey(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(jsonKey).join()}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const entries = Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}:${jsonKey(inner)}`);
  return `{${entries.toSorted().join()}}`;
}

export const sameJson = (a: Json, b: Json) => jsonKey(a) === jsonKey(b);
