import type { Item } from '#shared/item';
import type { MenuEntry } from '../../ui/menu.tsx';

export const mapMenu = (_item: Item, _ids: number[]): MenuEntry[] => [];
export const toggleMap = () => {};
