import { z } from 'zod';
import { create } from 'zustand';
import { useFrame } from '../frame/store.ts';
import { remember } from '../library/preferences.ts';

const layout = z.object({ open: z.boolean().catch(false), large: z.boolean().catch(false) });
type Layout = z.infer<typeof layout>;

interface MapState extends Layout {
  /** The items that the dialog asks a position for. */
  placing: number[] | null;
}

export const useMap = create<MapState>(() => ({ ...layout.parse({}), placing: null }));

useFrame.subscribe(({ state }, before) => {
  if (state && !before.state) useMap.setState(layout.safeParse(state.remembered.map).data ?? {});
});

export function arrangeMap(changes: Partial<Layout>) {
  useMap.setState(changes);
  remember('map', layout.parse(useMap.getState()));
}
