import type { MetadataValue } from '#shared/item';

/** What one file says, by `group:name` in exiftool's spelling: `EXIF:Make`, `XMP-dc:Subject`. */
export type Tags = Map<string, MetadataValue>;

/** The file itself, or one that lies beside it. */
export interface Witness {
  role: 'file' | 'sidecar' | 'companion';
  tags: Tags;
}

export const groupOf = (key: string): string => key.slice(0, key.indexOf(':'));
export const nameOf = (key: string): string => key.slice(key.indexOf(':') + 1);

export const listOf = (value: MetadataValue | undefined): string[] =>
  value === undefined ? [] : [value].flat().map(String);

/** Adds what is not there yet, so the better reader goes first. */
export function addMissing(tags: Tags, more: Tags): Tags {
  for (const [key, value] of more) if (!tags.has(key)) tags.set(key, value);
  return tags;
}

/** The texts under these keys, in their order. A key without a group matches in every group. */
export function texts(tags: Tags, ...keys: string[]): string[] {
  return keys.flatMap((key) => {
    if (key.includes(':')) return listOf(tags.get(key));
    const ending = `:${key}`;
    const found: string[] = [];
    for (const [each, value] of tags) if (each.endsWith(ending)) found.push(...listOf(value));
    return found;
  });
}

export const text = (tags: Tags, ...keys: string[]): string | undefined => texts(tags, ...keys)[0];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;
