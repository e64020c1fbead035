import { MapPin } from 'lucide-react';
import type { Input } from '#shared/commands/index';
import type { Item } from '#shared/item';
import { call } from '../../api.ts';
import type { MenuEntry } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { selectionOf } from '../library/store.ts';
import { arrangeMap, useMap } from './store.ts';

export const toggleMap = () => arrangeMap({ open: !useMap.getState().open });

export const askPosition = (ids: number[]) => useMap.setState({ placing: ids });

export const setPosition = (ids: number[], at: Input<'positions.set'>['at']) =>
  void attempt(call('positions.set', { selection: selectionOf(ids), at }));

export const removePosition = (ids: number[]) =>
  void attempt(call('positions.remove', { selection: selectionOf(ids) }));

export const acceptPlaces = (ids: number[]) => attempt(call('places.accept', { selection: selectionOf(ids) }));

export const mapMenu = (_item: Item, ids: number[]): MenuEntry[] => [
  { label: 'Set the position…', icon: MapPin, onAction: () => askPosition(ids) },
];
