import { create } from 'zustand';
import { openOverlay } from '../frame/store.ts';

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

/** `about` is what the section opens on: a taxonomy's key, or a kind of object. */
export const useSettings = create<{ section: Section; about?: string }>(() => ({ section: 'general' }));

export function openSettings(section: Section, about?: string) {
  useSettings.setState({ section, about });
  openOverlay('settings');
}
