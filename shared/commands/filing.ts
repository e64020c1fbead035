import { z } from 'zod';
import { namings } from '../paths/index.ts';
import { id, reads, selection, writes } from './define.ts';

/** The command line prints these shapes, so their keys only ever grow. */
export interface PlannedMove {
  id: number;
  from: string;
  to: string;
}

export interface Activity {
  at: string;
  id: number;
  title: string;
  what: 'added' | 'moved' | 'found' | 'offloaded' | 'fetched' | 'set aside';
  from: string | null;
  to: string | null;
  why: string;
}

/** These stand in for the library's settings. */
const rules = { template: z.string().optional(), unfiled: z.string().optional(), names: z.enum(namings).optional() };
export type FilingRules = Required<z.infer<z.ZodObject<typeof rules>>>;

export const filingCommands = {
  /** Where a few of the library's items would lie, relative to it. */
  'filing.examples': reads<Record<'filed' | 'unfiled', string[]>>()(rules),
  /** Every move that tidying would make. Sidecars go with their file. */
  'filing.preview': reads<{ moves: PlannedMove[] }>()({ selection: selection.optional(), ...rules }),
  /** One step, which keeps the rules that it is given. Cancelling its job undoes it. */
  'filing.tidy': writes<{ moves: PlannedMove[]; blocked: PlannedMove[] }>()({
    selection: selection.optional(),
    ...rules,
  }),
  /** Newest first. */
  'filing.activity': reads<Activity[]>()({ id: id.optional(), limit: z.int().positive().default(200) }),
};
