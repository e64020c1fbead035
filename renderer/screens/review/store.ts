import { create } from 'zustand';
import type { ImportReport, ReviewTab, RowChanges } from '#shared/commands/import';
import { call } from '../../api.ts';
import { type Known, withUnsaved } from '../../ui/suggest.ts';
import { refresh } from '../../ui/use-call.ts';

interface FormState {
  tab: ReviewTab;
  selected: ReadonlySet<number>;
  /** Where a Shift selection starts. */
  anchor: number | null;
  /** A control to scroll to and focus, once its row is there. `control` is a CSS selector. */
  goTo: { row: number; control: string } | null;
  /** Names typed in this review, which the library cannot offer yet. */
  typedNames: Known[];
}

const fresh: FormState = { tab: 'new', selected: new Set(), anchor: null, goTo: null, typedNames: [] };

export const useForm = create(() => fresh);
export const resetForm = () => useForm.setState(fresh);
export const selectRows = (ids: readonly number[]) => useForm.setState({ selected: new Set(ids), anchor: null });
export const showTab = (tab: ReviewTab) => useForm.setState({ tab, selected: new Set(), anchor: null, goTo: null });

/** Rows also follow the library: its rules shape them, and its items make them duplicates. */
export const rowEvents = ['review', 'changed', 'facts'] as const;

/** What there is to tell about the last batch. It outlives the form. */
export const useOutcome = create<ImportReport | null>(() => null);

/** All of the form's typing is kept under this. */
export const draftPrefix = 'review/';
export const rowDraftKey = (id: number, field: string) => `${draftPrefix}row/${id}/${field}`;

const selectionNumbers = new WeakMap<object, number>();
let selections = 0;

/** Each selection has its own, so that typing in the bar goes to the rows that it was typed for. */
export function barDraftKey(selected: ReadonlySet<number> | null) {
  if (!selected) return `${draftPrefix}all/`;
  if (!selectionNumbers.has(selected)) selectionNumbers.set(selected, ++selections);
  return `${draftPrefix}selection-${selectionNumbers.get(selected)}/`;
}

export const rowOfDraft = (key: string) => Number(/\/row\/(\d+)\//.exec(key)?.[1]) || null;

/** As in a file manager: `range` reaches from the anchor, and `toggle` keeps what was selected. */
export function selectRow(id: number, order: readonly number[], { range = false, toggle = false } = {}) {
  const { selected, anchor } = useForm.getState();
  const next = new Set(toggle ? selected : []);
  const from = range && anchor !== null ? order.indexOf(anchor) : -1;
  if (from >= 0) {
    const to = order.indexOf(id);
    for (const each of order.slice(Math.min(from, to), Math.max(from, to) + 1)) next.add(each);
    useForm.setState({ selected: next });
    return;
  }
  if (!next.delete(id)) next.add(id);
  useForm.setState({ selected: next, anchor: id });
}

export async function editRows(rows: 'all' | number[], changes: RowChanges) {
  await call('import.edit', { rows, changes });
  refresh('review');

  const names = [
    ...(changes.add ?? []).map(({ taxonomy, path }) => ({ kind: taxonomy, value: path })),
    ...(changes.folder ? [{ kind: 'folder', value: changes.folder }] : []),
    ...(changes.album ? [{ kind: 'album', value: changes.album }] : []),
  ];
  if (names.length > 0) useForm.setState(({ typedNames }) => ({ typedNames: withUnsaved(typedNames, names) }));
}
