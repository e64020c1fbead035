import { z } from 'zod';
import { type Json, type Kind, kinds, limits } from '../item.ts';
import { jsonValue } from '../json.ts';
import { slug } from '../paths/index.ts';

/** What can have fields. */
export const objectTypes = ['item', 'album', 'term', 'comment', 'guest'] as const;
export type ObjectType = (typeof objectTypes)[number];

export const fieldTypes = ['text', 'longtext', 'number', 'boolean', 'date', 'choice', 'link', 'item', 'json'] as const;
export type FieldType = (typeof fieldTypes)[number];

export const typeNames: Record<FieldType, string> = {
  text: 'Text',
  longtext: 'Long text',
  number: 'Number',
  boolean: 'Yes or no',
  date: 'Date',
  choice: 'Choice',
  link: 'Link',
  item: 'Photo or video',
  json: 'JSON',
};

/** The key of a definition, which a query can spell. */
export const fieldKey = z
  .string()
  .regex(/^(?!__proto__$)[A-Za-z_][\w-]{0,63}$/, 'A field’s key is made of letters, digits, _ and -');

/** The key of a value, which needs no definition. Other programs' keys hold dots, colons and spaces. */
export const metaKey = z
  .string()
  .max(limits.name)
  .regex(/^(?!__proto__$|\s)[^\p{Cc}\p{Cs}]+(?<!\s)$/u, 'A key is one line of text, with no space at either end');

/** Hidden from forms, search and exports. */
export const isHidden = (key: string) => key.startsWith('_');

const line = z.string().trim().max(limits.name);
const bound = z.union([z.number(), z.string().max(200)]).nullable();

const definitionShape = {
  label: line.min(1, 'A label cannot be empty'),
  help: z.string().trim().max(limits.title),
  type: z.enum(fieldTypes),
  many: z.boolean(),
  /** What an object has while it has no value of its own: a list if `many`, and null for nothing. */
  default: jsonValue,
  /** The least and the most: a number, a date as EDTF, or a text's length. */
  min: bound,
  max: bound,
  /** For a number: no fractions. */
  whole: z.boolean(),
  /** For a choice. With none listed, any text is one. */
  choices: z.array(line.min(1, 'A choice cannot be empty')).max(limits.choices),
  /** For a field on items; null for every kind. */
  kinds: z.array(z.enum(kinds)).min(1, 'Choose at least one kind').nullable(),
  /** For a field on terms, by key; null for every taxonomy. */
  taxonomies: z.array(z.string().trim().min(1)).min(1, 'Choose at least one taxonomy').nullable(),
  /** Only imports fill it. */
  readOnly: z.boolean(),
  /** Its changes are listed in an object's history, and restored from there. Undo covers them either way. */
  history: z.boolean(),
  exported: z.boolean(),
  panel: line.min(1, 'A panel needs a name'),
};

export type Definition = z.infer<z.ZodObject<typeof definitionShape>>;
export const definitionChanges = z.strictObject(definitionShape).partial();

/** The command line prints this shape, so its keys only ever grow. */
export interface Field extends Definition {
  id: number;
  on: ObjectType;
  key: string;
}

const usualPanel = 'Details';

export const usualDefinition: Omit<Definition, 'label'> = {
  help: '',
  type: 'text',
  many: false,
  default: null,
  min: null,
  max: null,
  whole: false,
  choices: [],
  kinds: null,
  taxonomies: null,
  readOnly: false,
  history: true,
  exported: false,
  panel: usualPanel,
};

/** "Tape no." gives `tape_no`. */
export const keyFromLabel = (label: string) =>
  slug(label, 'field')
    .replaceAll('-', '_')
    .replace(/^(?=\d)/, 'n');

/** `tape_no` gives "Tape no". */
export const labelFromKey = (key: string) =>
  (key.replaceAll(/[_-]+/g, ' ').trim() || key).replace(/^./, (first) => first.toUpperCase());

/** `sort` is an item's kind, or a term's taxonomy. */
export function appliesTo(field: Pick<Field, 'on' | 'kinds' | 'taxonomies'>, sort: string | null): boolean {
  if (field.on === 'item') return field.kinds?.includes(sort as Kind) ?? true;
  return field.on !== 'term' || (field.taxonomies?.includes(sort ?? '') ?? true);
}

/** A field's values as a list, from the form that they have in `fields`. */
export const valuesIn = (field: Pick<Definition, 'many'> | undefined, value: Json): Json[] =>
  field?.many && Array.isArray(value) ? value : [value];

export const defaultValues = (field: Definition): Json[] =>
  field.default === null ? [] : valuesIn(field, field.default);
