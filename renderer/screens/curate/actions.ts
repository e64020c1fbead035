import type { Item } from '#shared/item';
import type { MenuEntry } from '../../ui/menu.tsx';

export const curateMenu = (_item: Item, _ids: number[]): MenuEntry[] => [];
export const startCurating = () => {};
export const startComparing = () => {};
