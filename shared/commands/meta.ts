import { z } from 'zod';
import { type ObjectType, metaKey, objectTypes } from '../fields/definition.ts';
import type { Json } from '../item.ts';
import { jsonValue } from '../json.ts';
import { type Changed, id, manyIds, reads, writes } from './define.ts';

/** One value. `id` is its own, and `owner` its object's. */
export interface MetaValue {
  id: number;
  on: ObjectType;
  owner: number;
  key: string;
  value: Json;
}

const on = z.enum(objectTypes);
const which = { on, id, key: metaKey };
/** Writes to a field that is read-only. */
const force = z.boolean().default(false);

/** Values under any kind of object. A key with a definition is cleaned by it; any other value comes back exactly. */
export const metaCommands = {
  /** With `unique`, or for a field that holds one value, a key that has a value already is refused with `exists`. */
  'meta.add': writes<{ id: number }>()({ ...which, value: jsonValue, unique: z.boolean().default(false), force }),
  /** The key's values, or its default while it has none. */
  'meta.get': reads<Json[]>()(which),
  /** A default does not count. */
  'meta.exists': reads<boolean>()(which),
  /** Every key of an object, hidden ones and defaults too. */
  'meta.all': reads<Record<string, Json[]>>()({ on, id }),
  /** The stored values of a page of objects, with their ids. */
  'meta.list': reads<MetaValue[]>()({ on, ids: manyIds, key: metaKey.optional() }),
  /** Makes this the key's only value. With `old`, it replaces only the values that equal that. */
  'meta.update': writes<Changed>()({ ...which, value: jsonValue, old: jsonValue.optional(), force }),
  /** The key's values, or those that equal `value`. */
  'meta.delete': writes<Changed>()({
    ...which,
    id: z.union([id, z.literal('all')]),
    value: jsonValue.optional(),
    force,
  }),
  'meta.getValue': reads<MetaValue>()({ id }),
  'meta.updateValue': writes<Changed>()({ id, value: jsonValue, force }),
  'meta.deleteValue': writes<Changed>()({ id, force }),
};
