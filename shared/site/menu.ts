import { z } from 'zod';
import { isLink } from '../fields/clean.ts';
import { limits } from '../item.ts';
import type { Site } from './model.ts';

const label = z.string().trim().min(1, 'An entry needs a label').max(limits.name);

/** `items` is the page of everything, and `taxonomy` one's tag cloud. */
export const menuEntry = z.discriminatedUnion('to', [
  z.strictObject({ label, to: z.enum(['albums', 'items', 'search']) }),
  z.strictObject({ label, to: z.enum(['album', 'term']), id: z.int().positive() }),
  z.strictObject({ label, to: z.literal('taxonomy'), key: z.string() }),
  z.strictObject({ label, to: z.literal('link'), url: z.string().refine(isLink, 'It is not a web or mail address') }),
]);
export type MenuEntry = z.infer<typeof menuEntry>;

export const usualMenu = (taxonomies: { key: string; name: string }[]): MenuEntry[] => [
  { label: 'Albums', to: 'albums' },
  { label: 'Everything', to: 'items' },
  ...taxonomies.map(({ key, name }) => ({ label: name, to: 'taxonomy' as const, key })),
  { label: 'Search', to: 'search' },
];

/** An entry for something that this viewer does not get is left out, label and all. */
export function menuOf({ albums, items, taxonomies }: Site, chosen: MenuEntry[] | null): MenuEntry[] {
  return (chosen ?? usualMenu(taxonomies)).filter((entry) => {
    if (entry.to === 'album') return albums.some(({ id }) => id === entry.id);
    if (entry.to === 'term') return taxonomies.some(({ terms }) => terms.some(({ id }) => id === entry.id));
    if (entry.to === 'taxonomy') return taxonomies.some(({ key }) => key === entry.key);
    return entry.to === 'link' || (entry.to === 'albums' ? albums : items).length > 0;
  });
}
