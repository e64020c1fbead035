import type { Selection, TermRef } from './commands/define.ts';
import type { Call, Input } from './commands/index.ts';
import { kinds } from './item.ts';
import { Refusal } from './refusal.ts';
import { takesKind } from './taxonomy.ts';
import { foldName, showTermPath } from './term-path.ts';

/** `terms` is every taxonomy but the folders. The audience is not among them, so that a copy never shares. */
export const copiable = ['date', 'terms', 'title', 'description', 'folder', 'fields'] as const;
export type Copiable = (typeof copiable)[number];

/** When, who and where: what the photos of one day have in common. */
export const usuallyCopied: readonly Copiable[] = ['date', 'terms'];

export type ItemEdits = Omit<Input<'items.edit'>, 'selection'>;

const termKey = ({ taxonomy, path }: TermRef) => foldName(`${taxonomy}:${showTermPath(path)}`);
export const sameTerm = (a: TermRef, b: TermRef) => termKey(a) === termKey(b);

/** The edit that gives a selection one item's values. What that item lacks is left alone, and terms are only added. */
export async function valuesOf(
  call: Call,
  from: number,
  to: Selection,
  parts: readonly Copiable[],
): Promise<ItemEdits> {
  const [[item], taxonomies, summary, fields] = await Promise.all([
    call('items.get', { ids: [from] }),
    call('taxonomies.list', {}),
    call('items.summary', { selection: to }),
    parts.includes('fields') ? call('fields.read', { on: 'item', ids: [from] }) : [],
  ]);
  if (!item) throw new Refusal('not-found', `There is no item ${from}.`);
  const present = kinds.filter((kind) => summary.kinds[kind]);

  const add = taxonomies
    .filter((taxonomy) => taxonomy.key !== 'folder' && present.some((kind) => takesKind(taxonomy, kind)))
    .flatMap(({ key }) => (item.terms[key] ?? []).map((path) => ({ taxonomy: key, path })));
  const set = fields.flatMap(({ key, field, values }) => {
    const applies = field && !field.readOnly && present.some((kind) => field.kinds?.includes(kind) ?? true);
    if (!applies || values.mixed || values.value.length === 0) return [];
    return [[key, field.many ? values.value : (values.value[0] ?? null)] as const];
  });
  const [folder] = item.terms.folder ?? [];

  const edits: Record<Copiable, ItemEdits> = {
    date: item.date ? { date: `${item.date}${item.offset ?? ''}` } : {},
    terms: add.length > 0 ? { add } : {},
    title: item.title ? { title: item.title } : {},
    description: item.description ? { description: item.description } : {},
    folder: folder ? { folder } : {},
    fields: set.length > 0 ? { set: Object.fromEntries(set) } : {},
  };
  return parts.reduce<ItemEdits>((all, part) => ({ ...all, ...edits[part] }), {});
}
