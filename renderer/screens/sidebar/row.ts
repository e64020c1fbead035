import type { LucideIcon } from 'lucide-react';
import type { MenuEntry } from '../../ui/menu.tsx';
import type { Dragged } from '../library/drag.ts';
import type { Place } from '../library/place.ts';

export type Spot = 'before' | 'on' | 'after';

/** What a drop would do. `copy` shows the pointer's plus sign. */
export interface Drop {
  spot: Spot;
  effect: 'move' | 'copy';
  run: () => unknown;
}

export interface Row {
  key: string;
  name: string;
  icon: LucideIcon;
  /** Shown in the icon's place. */
  ownIcon?: string | number;
  /** From 1. */
  level: number;
  count?: number;
  /** Read out after the name. */
  description?: string;
  /** Undefined where there are no children. */
  unfolded?: boolean;
  /** Undefined for a row that only folds or opens. */
  place?: Place;
  /** For a row that opens a screen of its own. */
  open?: () => void;
  /** Present while its name is being typed. */
  naming?: { label: string; save: (name: string) => unknown };
  menu?: () => MenuEntry[];
  /** By key, with `Alt+` in front where that is held. */
  keys?: Record<string, () => unknown>;
  drop?: (dragged: Dragged, spot: Spot, adding: boolean) => Drop | undefined;
}

export const rowHeight = 28;
