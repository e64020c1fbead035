import { z } from 'zod';
import { audiences, limits } from '../item.ts';

export type Access = 'read' | 'write';

export interface Command<A extends Access = Access, Schema extends z.ZodType = z.ZodType, Result = unknown> {
  access: A;
  input: Schema;
  /** Only carries the type. */
  types?: { result: Result };
}

export type ResultOf<Declared extends Command> = NonNullable<Declared['types']>['result'];

const declare =
  <A extends Access>(access: A) =>
  <Result = void>() =>
  <Shape extends z.ZodRawShape>(shape: Shape): Command<A, z.ZodObject<Shape>, Result> => ({
    access,
    input: z.strictObject(shape),
  });

/** Runs on a read-only connection, so it works while another process writes. */
export const reads = declare('read');
export const writes = declare('write');

export const id = z.int().positive();
/** As many as a library has. A schema for each would take longer than some of the edits do. */
export const manyIds = z.custom<number[]>(
  (list) => Array.isArray(list) && list.every((each) => Number.isSafeInteger(each) && each > 0),
  'Each must be a whole number above 0',
);
export const name = z.string().trim().min(1, 'A name cannot be empty').max(limits.name);
export const title = z.string().trim().max(limits.title);
export const description = z.string().trim().max(limits.description).nullable();
/** A date as people type it, EDTF, or a person and an age. Null or empty makes it undated. */
export const typedDate = z.string().max(200).nullable();
export const audience = z.enum(audiences);
/** Naming guests makes the audience `guests`, and any other audience forgets them. */
export const audienceEdits = {
  audience: audience.optional(),
  guests: z.array(name).optional(),
  removeGuests: z.array(name).optional(),
};
export type AudienceEdits = z.infer<z.ZodObject<typeof audienceEdits>>;
export const query = z.string().max(limits.query);
/** A stack shows, and counts, as one item. The trash shows all that would be deleted. */
export const stacked = z.boolean().default(false);
export const filePath = z.string().min(1);
export const taxonomy = z.string().trim().toLowerCase().min(1);
/** `Family/Holidays`; see `term-path.ts`. */
export const termPath = z
  .string()
  .trim()
  .min(1, 'A name cannot be empty')
  .max(limits.name * limits.termDepth);
export const term = z.strictObject({ taxonomy, path: termPath });

/** The top of a stack stands for all of it. The window excepts the stacks that are opened out. */
const stacks = z.union([z.boolean(), z.strictObject({ except: z.array(id) })]).optional();
export const selection = z.union([z.strictObject({ ids: manyIds, stacks }), z.strictObject({ where: query, stacks })]);
export type Selection = z.infer<typeof selection>;
export type TermRef = z.infer<typeof term>;

/** One value shared by the whole selection, or several. */
export type Shared<T> = { mixed: false; value: T } | { mixed: true };

export interface Changed {
  changed: number;
}
