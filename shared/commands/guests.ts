import { z } from 'zod';
import type { Json } from '../item.ts';
import { name, reads, writes } from './define.ts';
import { valueEdits } from './fields.ts';

/** A guest or a group of guests. The command line prints this shape, so its keys only ever grow. */
export interface Guest {
  id: number;
  name: string;
  isGroup: boolean;
  /** Private items and albums too. */
  seesEverything: boolean;
  /** A guest's groups, and a group's guests. */
  groups: string[];
  members: string[];
  fields: Record<string, Json>;
}

const names = z.array(name).default([]);

export const guestCommands = {
  'guests.list': reads<Guest[]>()({}),
  /** Groups are made on first use. */
  'guests.add': writes<{ id: number }>()({
    name,
    isGroup: z.boolean().default(false),
    groups: names,
    seesEverything: z.boolean().default(false),
    ...valueEdits,
  }),
  'guests.edit': writes<{ id: number }>()({
    name,
    to: name.optional(),
    join: names,
    leave: names,
    seesEverything: z.boolean().optional(),
    ...valueEdits,
  }),
  /** What was given to nobody else becomes private. A group's guests stay. */
  'guests.remove': writes<{ id: number }>()({ name }),
};
