import { z } from 'zod';
import { type Json, limits } from '../item.ts';
import { id, name, reads, writes } from './define.ts';
import { valueEdits } from './fields.ts';

/** The command line prints this shape, so its keys only ever grow. */
export interface Comment {
  id: number;
  parent: number | null;
  author: string;
  by: 'owner' | 'guest' | 'name';
  /** EDTF. */
  date: string;
  text: string;
  /** Seconds into the video or clip. */
  at: number | null;
  /** Shows in exports, if the comments above it do. */
  exported: boolean;
  fields: Record<string, Json>;
}

const text = z.string().trim().min(1, 'A comment cannot be empty').max(limits.description);
const subject = { on: z.enum(['item', 'album']), id };
const details = {
  /** A guest's name, or any other. Null for the owner. */
  author: name.nullable().optional(),
  /** As people type it. A new comment is dated now. */
  date: z.string().max(200).optional(),
  at: z.number().nonnegative().nullable().optional(),
  exported: z.boolean().optional(),
  ...valueEdits,
};

export const commentCommands = {
  /** Oldest first, each followed by its replies. */
  'comments.list': reads<Comment[]>()(subject),
  'comments.add': writes<{ id: number }>()({ ...subject, text, parent: id.optional(), ...details }),
  'comments.edit': writes<{ id: number }>()({ id, text: text.optional(), ...details }),
  /** With its replies. */
  'comments.delete': writes<{ deleted: number }>()({ id }),
};
