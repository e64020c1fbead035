import { linkedItem } from '#shared/story/embeds';

let waiting: number | null = null;

/** Keeps the item of a `homereel://` link among these until the page asks, which it may not be ready to. */
export function noteLink(words: string[]): boolean {
  waiting = words.map(linkedItem).find((item) => item !== null) ?? waiting;
  return waiting !== null;
}

export function takeLink(): number | null {
  const item = waiting;
  waiting = null;
  return item;
}
