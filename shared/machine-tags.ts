import { z } from 'zod';
import { readDate } from './dates/index.ts';
import { fitValue } from './fields/clean.ts';
import { type Field, appliesTo, fieldKey } from './fields/definition.ts';
import { type Audience, type Json, type Kind, type TermPaths, audiences, limits, narrowest } from './item.ts';
import { sameJson } from './json.ts';
import { type Taxonomy, takesKind } from './taxonomy.ts';
import { cleanName, foldName, joinTermPath, levelsOf } from './term-path.ts';
import { cutText } from './words.ts';

export const builtInFields = ['title', 'description', 'date', 'rating', 'lat', 'lon'] as const;
type BuiltInField = (typeof builtInFields)[number];

const patternShape = /^(\*|[a-z]\w*):(\*|[a-z]\w*)?(?:=(.*))?$/is;
const keyShape = /^\w[\w-]{0,63}$/;

export const machineTagRule = z
  .strictObject({
    /** `*` stands for any namespace, predicate or value, and `|` parts the values that are allowed. */
    pattern: z
      .string()
      .trim()
      .max(limits.name)
      .regex(patternShape, 'A pattern looks like *:subset=*, geo:lat or tape:*'),
    to: z.enum(['taxonomy', 'field', 'audience']),
    /** Which taxonomy or field. A field with no key is named after the tag's predicate. */
    key: z.string().trim().regex(keyShape, 'A key is made of letters, digits, _ and -').optional(),
  })
  .refine((rule) => rule.to !== 'taxonomy' || rule.key !== undefined, {
    path: ['key'],
    message: 'Say which kind of term the rule gives, such as subset or person',
  });
export type MachineTagRule = z.infer<typeof machineTagRule>;

export const defaultRules: MachineTagRule[] = [
  { pattern: '*:subset=*', to: 'taxonomy', key: 'subset' },
  { pattern: '*:audience=public|private', to: 'audience' },
  { pattern: 'geo:lat', to: 'field', key: 'lat' },
  { pattern: 'geo:lon', to: 'field', key: 'lon' },
  { pattern: 'geo:long', to: 'field', key: 'lon' },
];

export interface MachineTag {
  /** These two are in lower case. */
  namespace: string;
  predicate: string;
  value: string;
}

const unquote = (text: string) =>
  text
    .trim()
    .replace(/^["“](.*)["”]$/s, '$1')
    .trim();

export function parseMachineTag(keyword: string): MachineTag | null {
  const [, namespace, predicate, rest = ''] = /^([a-z]\w*):([a-z]\w*) ?=(.*)$/is.exec(unquote(keyword)) ?? [];
  const value = unquote(rest);
  if (!namespace || !predicate || !value) return null;
  return { namespace: namespace.toLowerCase(), predicate: predicate.toLowerCase(), value };
}

function matchesPattern(tag: MachineTag, pattern: string): boolean {
  const [, namespace, predicate, values] = patternShape.exec(pattern.trim()) ?? [];
  const fits = (wanted: string | undefined, actual: string) =>
    !wanted || wanted === '*' || foldName(unquote(wanted)) === foldName(actual);
  return (
    namespace !== undefined &&
    fits(namespace, tag.namespace) &&
    fits(predicate, tag.predicate) &&
    (values ?? '').split('|').some((value) => fits(value, tag.value))
  );
}

export interface RuleResults {
  terms: TermPaths;
  audience: Audience | null;
  title?: string;
  description?: string;
  date?: string;
  rating?: number;
  lat?: number;
  lon?: number;
  fields: Record<string, Json>;
}

function degrees(text: string, most: number): number | undefined {
  const value = /^[+-]?\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  return Math.abs(value) <= most ? value : undefined;
}

/** Each gives undefined for a value that does not fit. */
const builtInReaders: { [Key in BuiltInField]: (text: string) => RuleResults[Key] } = {
  title: (text) => cutText(cleanName(text), limits.title).trim() || undefined,
  description: (text) => cutText(text, limits.description).trim(),
  date: (text) => {
    const reading = readDate(text);
    return reading.kind === 'date' ? reading.date : undefined;
  },
  rating: (text) => (/^(-1|[1-5])$/.test(text) ? Number(text) : undefined),
  lat: (text) => degrees(text, 90),
  lon: (text) => degrees(text, 180),
};

const builtInNamed = (key: string) => builtInFields.find((field) => field === key.toLowerCase());

/** A number only where nothing is lost by it, so `007` stays text. */
const plainValue = (text: string) =>
  Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : cutText(text, limits.description);

const withinLimits = (levels: readonly string[]) =>
  levels
    .map((level) => cutText(cleanName(level), limits.name).trim())
    .filter(Boolean)
    .slice(0, limits.termDepth);

/** What the library has to put values in, and the kind of the item if that is known. */
export interface Shape {
  fields: Field[];
  taxonomies: Taxonomy[];
  kind?: Kind;
}

export function takesTerm({ taxonomies, kind }: Shape, key: string, levels: readonly string[]): boolean {
  const taxonomy = taxonomies.find((each) => each.key === key);
  if (!taxonomy?.items || (!taxonomy.tree && levels.length > 1)) return false;
  return kind === undefined || takesKind(taxonomy, kind);
}

/** Maps, since keys come from files and may be spelt like a property of every object. */
interface Gathered {
  terms: Map<string, Map<string, string[]>>;
  values: Map<string, Json>;
  audience: Audience | null;
}

function addTerm({ terms }: Gathered, taxonomy: string, path: readonly string[]): boolean {
  const levels = withinLimits(path);
  if (levels.length === 0) return false;
  const known = terms.get(taxonomy) ?? new Map<string, string[]>();
  const key = foldName(joinTermPath(levels));
  terms.set(taxonomy, known.set(key, known.get(key) ?? levels));
  return true;
}

function fillField({ values }: Gathered, field: Field, text: string, { kind }: Shape): boolean {
  // An id in a file is another library's.
  if (field.type === 'item' || (kind !== undefined && !appliesTo(field, kind))) return false;
  const fitted = fitValue(field, field.type === 'json' ? plainValue(text) : text);
  if ('reason' in fitted) return false;
  const had = values.get(field.key);
  if (!field.many && had !== undefined) return sameJson(had, fitted.value);
  const others = (Array.isArray(had) ? had : []).filter((value) => !sameJson(value, fitted.value));
  values.set(field.key, field.many ? [...others, fitted.value] : fitted.value);
  return true;
}

/** False if the value does not fit, or if the field already holds another. */
function useTag(
  gathered: Gathered,
  { predicate, value }: MachineTag,
  { to, key = predicate }: MachineTagRule,
  shape?: Shape,
): boolean {
  if (to === 'taxonomy') {
    const taxonomy = key.toLowerCase();
    const levels = taxonomy === 'folder' ? levelsOf(cutText(value, limits.description)) : [value];
    return (!shape || takesTerm(shape, taxonomy, levels)) && addTerm(gathered, taxonomy, levels);
  }
  if (to === 'audience') {
    const audience = audiences.find((name) => name === value.toLowerCase());
    if (audience) gathered.audience = narrowest(audience, gathered.audience ?? audience);
    return audience !== undefined;
  }
  const builtIn = builtInNamed(key);
  const field = builtIn ? undefined : shape?.fields.find((each) => each.key.toLowerCase() === key.toLowerCase());
  if (shape && field) return fillField(gathered, field, value, shape);
  const read = builtIn ? builtInReaders[builtIn](value) : plainValue(value);
  if (read === undefined || !fieldKey.safeParse(key).success || (gathered.values.get(builtIn ?? key) ?? read) !== read)
    return false;
  gathered.values.set(builtIn ?? key, read);
  return true;
}

/** Programs that write nested keywords also write each level as a flat one. */
function withoutRepeatedLevels(paths: string[][]): string[][] {
  const levels = new Set(paths.filter((path) => path.length > 1).flatMap((path) => path.map(foldName)));
  return paths.filter((path) => path.length > 1 || !levels.has(foldName(path.join(''))));
}

/** Each keyword is a path of levels. The first rule that matches a machine tag uses it up; all else becomes a tag. */
export function applyRules(
  keywords: readonly (readonly string[])[],
  rules: readonly MachineTagRule[],
  shape?: Shape,
): RuleResults {
  const gathered: Gathered = { terms: new Map(), values: new Map(), audience: null };
  const unused = keywords.filter((levels) => {
    const tag = levels.length === 1 ? parseMachineTag(levels.join('')) : null;
    const rule = tag && rules.find(({ pattern }) => matchesPattern(tag, pattern));
    return !(tag && rule && useTag(gathered, tag, rule, shape));
  });
  for (const levels of withoutRepeatedLevels(unused.map(withinLimits))) addTerm(gathered, 'tag', levels);
  const values = [...gathered.values];
  return {
    ...Object.fromEntries(values.filter(([key]) => builtInNamed(key))),
    terms: Object.fromEntries([...gathered.terms].map(([key, paths]) => [key, [...paths.values()].map(joinTermPath)])),
    audience: gathered.audience,
    fields: Object.fromEntries(values.filter(([key]) => !builtInNamed(key))),
  };
}
