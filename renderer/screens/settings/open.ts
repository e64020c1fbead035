import { create } from 'zustand';
import { closeOverlay, openOverlay, returnTo, useFrame } from '../frame/store.ts';

export type Section =
  | 'general'
  | 'storage'
  | 'taxonomies'
  | 'fields'
  | 'guests'
  | 'site'
  | 'stories'
  | 'filing'
  | 'sidecars'
  | 'rules'
  | 'watch'
  | 'favourites'
  | 'programs';

interface Settings {
  section: Section;
  /** What the section opens on: a taxonomy's key, or a kind of object. */
  about?: string;
  /** They took the place of Share, which comes back after them. */
  fromShare: boolean;
}

export const useSettings = create<Settings>(() => ({ section: 'general', fromShare: false }));

export function openSettings(section = useSettings.getState().section, about?: string) {
  const { overlay } = useFrame.getState();
  const fromShare = overlay === 'settings' ? useSettings.getState().fromShare : overlay === 'share';
  useSettings.setState({ section, about, fromShare });
  openOverlay('settings');
}

export const closeSettings = () =>
  useSettings.getState().fromShare ? returnTo('share', closeOverlay) : closeOverlay();
