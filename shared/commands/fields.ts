import { z } from 'zod';
import { type Field, definitionChanges, fieldKey, metaKey, objectTypes } from '../fields/definition.ts';
import type { Json } from '../item.ts';
import { jsonValue } from '../json.ts';
import { type Changed, type Shared, manyIds, name, reads, writes } from './define.ts';

/** Values may be given as typed: each is cleaned by its definition, or refused with `bad-value` and the reason. */
export const valueEdits = {
  /** Replaces a key's values; a field with many takes a list. Blank text or null unsets any field but a JSON one. */
  set: z.record(metaKey, jsonValue).optional(),
  unset: z.array(metaKey).optional(),
  /** For a field with many: values to add to those that each object has, and to take from them. */
  include: z.record(metaKey, z.array(jsonValue)).optional(),
  exclude: z.record(metaKey, z.array(jsonValue)).optional(),
};
export type ValueEdits = z.infer<z.ZodObject<typeof valueEdits>>;

/** One key across some objects, for a form. */
export interface FieldState {
  key: string;
  /** Null for a key with no definition. */
  field: Field | null;
  /** How many of the objects it applies to, and how many have a value of their own. */
  applies: number;
  holders: number;
  /** Their own values, in order. Empty where the field is unset. */
  values: Shared<Json[]>;
  /** The commonest values, with how many of the objects have each. */
  tally: { value: Json; count: number }[];
}

/** What a new or changed definition would do to the values that there are. */
export interface Conversion {
  values: number;
  /** Would be kept in another form: "12" as 12. */
  converted: number;
  misfitCount: number;
  /** The first hundred. `name` is that of the object which has the value. */
  misfits: { id: number; name: string; value: Json; reason: string }[];
}

const on = z.enum(objectTypes);
const which = { on: on.default('item'), key: fieldKey };
/** Values that do not fit are refused with `would-lose`, unless this is given. Undo brings them back. */
const dropMisfits = z.boolean().default(false);

export const fieldCommands = {
  /** In the user's order. */
  'fields.list': reads<Field[]>()({ on: on.optional() }),
  /** Keys that have values but no definition, hidden ones aside. */
  'fields.loose': reads<{ key: string; count: number }[]>()({ on }),
  /** A dry run of `fields.add` or `fields.edit`. */
  'fields.check': reads<Conversion>()({ ...which, definition: definitionChanges }),
  'fields.add': writes<{ id: number }>()({ ...which, definition: definitionChanges, dropMisfits }),
  /** What is left out stays as it was, but for limits and a default that a new type cannot have. */
  'fields.edit': writes<Field>()({ ...which, definition: definitionChanges, dropMisfits }),
  /** With its values, which it counts. */
  'fields.delete': writes<{ deleted: number }>()({ ...which, keepValues: z.boolean().default(false) }),
  /** These come first, in this order. */
  'fields.order': writes()({ on, keys: z.array(fieldKey) }),
  'fields.renamePanel': writes<Changed>()({ on, name, to: name }),
  /** The fields that apply to any of the objects, in order, then their keys with no definition. None is hidden. */
  'fields.read': reads<FieldState[]>()({ on, ids: manyIds }),
  /** Objects that a field does not apply to are passed over; it is refused if that leaves none. */
  'fields.write': writes<Changed>()({ on, ids: manyIds, ...valueEdits }),
};
