import { z } from 'zod';
import { create } from 'zustand';
import type { Json } from '#shared/item';
import { shell } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';

export const sorts = {
  date: 'Date',
  title: 'Title',
  added: 'Date added',
  rating: 'Rating',
  bytes: 'File size',
  duration: 'Length',
  kind: 'Kind',
  audience: 'Who can see',
};
export type Sort = keyof typeof sorts;

export const ranges = {
  size: { least: 96, most: 400, usual: 164 },
  sidebarWidth: { least: 180, most: 400, usual: 236 },
  inspectorWidth: { least: 260, most: 480, usual: 304 },
};

const ranged = ({ least, most, usual }: typeof ranges.size) => z.number().min(least).max(most).catch(usual);

/** A value that another version wrote, or that was damaged, falls back on its default. */
const schema = z.object({
  view: z.enum(['grid', 'list']).catch('grid'),
  sort: z.custom<Sort>((key) => typeof key === 'string' && Object.hasOwn(sorts, key)).catch('date'),
  desc: z.boolean().catch(false),
  size: ranged(ranges.size),
  sidebarWidth: ranged(ranges.sidebarWidth),
  inspectorWidth: ranged(ranges.inspectorWidth),
  volume: z.number().min(0).max(1).catch(1),
  muted: z.boolean().catch(false),
  sidebarOpen: z.boolean().catch(true),
  inspectorOpen: z.boolean().catch(true),
});
type Preferences = z.infer<typeof schema>;

export const usePreferences = create<Preferences>(() => schema.parse({}));

export const remember = (key: string, value: Json) => void attempt(shell('remember', { key, value }));

/** Places and folded branches mean something only in the library that they were remembered for. */
export function recall<T>(remembered: Json | undefined, library: string, value: z.ZodType<T>): T | undefined {
  return z.object({ library: z.literal(library), value }).safeParse(remembered).data?.value;
}

export function restorePreferences(remembered: Json | undefined) {
  usePreferences.setState(schema.safeParse(remembered).data ?? {});
}

/** A drag sets the store as it goes, and calls this at its end. */
export function prefer(changes: Partial<Preferences>) {
  usePreferences.setState(changes);
  remember('library', usePreferences.getState());
}

const largestFirst: Sort[] = ['added', 'rating', 'bytes', 'duration'];

export const sortBy = (sort: Sort) => prefer({ sort, desc: largestFirst.includes(sort) });
