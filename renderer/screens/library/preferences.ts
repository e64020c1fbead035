import { z } from 'zod';
import { create } from 'zustand';
import type { Json } from '#shared/item';
import { shell } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';

/** Where the user has put a panel. What is left out is as the panel starts. */
const panelPlace = z
  .object({ folded: z.boolean(), hidden: z.boolean(), main: z.boolean(), order: z.number() })
  .partial();
export type PanelPlace = z.infer<typeof panelPlace>;

export const ranges = {
  size: { least: 96, most: 400, usual: 164 },
  sidebarWidth: { least: 180, most: 400, usual: 236 },
  inspectorWidth: { least: 260, most: 480, usual: 304 },
};

const ranged = ({ least, most, usual }: typeof ranges.size) => z.number().min(least).max(most).catch(usual);

/** A value that another version wrote, or that was damaged, falls back on its default. */
const schema = z.object({
  view: z.enum(['grid', 'list']).catch('grid'),
  sort: z.string().catch('date'),
  /** An album is shown in its own order, whatever the sort. */
  albumOrder: z.boolean().catch(true),
  /** The list's columns that were switched on or off, by sort key. */
  columns: z.record(z.string(), z.boolean()).catch({}),
  /** The details from the files that are filters, columns and sorts. */
  labels: z.array(z.string()).catch([]),
  filtersOpen: z.boolean().catch(false),
  panels: z.record(z.string(), panelPlace).catch({}),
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

const largestFirst = ['added', 'rating', 'bytes', 'duration'];

export const sortBy = (sort: string) => prefer({ sort, albumOrder: false, desc: largestFirst.includes(sort) });
