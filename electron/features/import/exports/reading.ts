// What adapters have in common.
import { setImmediate } from 'node:timers/promises';
import { slug } from '#shared/paths/index';
import { Refusal } from '#shared/refusal';
import { escapeMarkdown } from '#shared/story/embeds';
import { queryWords } from '#shared/taxonomy';
import type { ExportContents, ExportFile } from './adapter.ts';

const mediaEnding =
  /\.(jpe?g|png|tiff?|webp|gif|avif|hei[cf]|bmp|dng|cr[23w]|nef|arw|orf|rw2|raf|pef|mp4|m4v|mov|3g[p2]|mkv|webm|avi|dv|m2?ts|mpe?g|vob|mod|wmv|flv|og[gv])$/i;

/** The usual endings. What a file really is shows only when it is looked at. */
export const looksLikeMedia = (name: string) => mediaEnding.test(name);

export const emptyContents = (): ExportContents => ({
  media: [],
  missing: [],
  used: [],
  leftOut: [],
  broken: [],
  albums: [],
});

/** Await what it gives for each file of a long loop: that lets other commands in, and throws on a cancel. */
export function breather(signal: AbortSignal): () => Promise<void> {
  let last = performance.now();
  return async () => {
    signal.throwIfAborted();
    if (performance.now() - last < 20) return;
    await setImmediate();
    last = performance.now();
  };
}

export async function readJson(file: ExportFile, most?: number): Promise<unknown> {
  const bytes = await file.read(most);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch {
    throw new Refusal('unreadable', bytes.length === 0 ? 'It is empty.' : 'Its JSON is broken or cut short.');
  }
}

// No export has a schema, so each value is taken for what it is, and is otherwise absent.

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const objectIn = (value: unknown): Record<string, unknown> => (isObject(value) ? value : {});
export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textIn = (value: unknown): string =>
  typeof value === 'string' ? value.trim() : typeof value === 'number' ? String(value) : '';

export function numberIn(value: unknown): number | undefined {
  const number = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(textIn(value)) ? Number(value) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** For an album's story: the picture of the record with this key. */
export const embedOf = (key: string, caption = '') =>
  `![${escapeMarkdown(caption)}](export:${Buffer.from(key).toString('base64url')})`;

export const replaceEmbeds = (story: string, replace: (key: string, escapedCaption: string) => string) =>
  story.replaceAll(/!\[((?:\\.|[^[\]\\])*)\]\(export:([\w-]*)\)/g, (_, caption: string, key: string) =>
    replace(Buffer.from(key, 'base64url').toString(), caption),
  );

/** A key that the library takes, for a taxonomy of another program. */
export function taxonomyKeyFor(name: string): string {
  const key = slug(name, 'taxonomy');
  return /[a-z]/.test(key) && !queryWords.includes(key) ? key : `${key}-terms`;
}
