import type { ReviewRow, RowChanges } from '#shared/commands/import';
import type { FieldState, ValueEdits } from '#shared/commands/fields';
import { cleanValues } from '#shared/fields/clean';
import { type Field, appliesTo, isHidden, valuesIn } from '#shared/fields/definition';
import type { Json } from '#shared/item';
import { jsonKey, sameJson } from '#shared/json';
import { TermField, asTerm } from '../../ui/term-field.tsx';
import { FieldRows } from '../fields/field-form.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { useSidebar } from '../sidebar/store.ts';
import type { BarValues } from './bar-values.ts';
import { useForm } from './store.ts';

type Holder = Pick<ReviewRow, 'kind' | 'fields'>;

function stateOf(field: Field, rows: Holder[]): FieldState {
  const takers = rows.filter(({ kind }) => kind === null || appliesTo(field, kind));
  const lists = takers.map(({ fields }) =>
    Object.hasOwn(fields, field.key) ? valuesIn(field, fields[field.key] ?? null) : [],
  );
  const [first = []] = lists;
  return {
    key: field.key,
    field,
    applies: takers.length,
    holders: lists.filter((list) => list.length > 0).length,
    values: lists.every((list) => sameJson(list, first)) ? { mixed: false, value: first } : { mixed: true },
    tally: [...Map.groupBy(lists.flat(), jsonKey).values()].map((same) => ({
      value: same[0] ?? null,
      count: same.length,
    })),
  };
}

/** A row takes a field's whole list, so adding to one or taking from it sets what the bar then shows. */
function asChanges({ set, unset, include = {}, exclude = {} }: ValueEdits, states: FieldState[]): RowChanges {
  const lists = states.flatMap(({ key, field, tally }): [string, Json][] => {
    const [added, removed] = [include, exclude].map((edits) => new Map(Object.entries(edits)).get(key));
    if (!field || !(added ?? removed)) return [];
    const all = [...tally.map(({ value }) => value), ...cleanValues(field, added ?? [])];
    const distinct = new Map(all.map((value) => [jsonKey(value), value]));
    for (const value of removed ?? []) distinct.delete(jsonKey(value));
    return [[key, [...distinct.values()]]];
  });
  return { set: { ...set, ...Object.fromEntries(lists) }, unset };
}

interface OwnValuesProps {
  whom: string;
  draftKey: string;
  rows: Holder[];
  values: BarValues;
  disabled: boolean;
  onEdit: (changes: RowChanges) => Promise<unknown>;
}

/** The user's own taxonomies and fields. Someone who has added none sees nothing here. */
export function OwnValues({ whom, draftKey, rows, values, disabled, onEdit }: OwnValuesProps) {
  const overview = useSidebar((state) => state.overview);
  const typedNames = useForm((form) => form.typedNames);
  const taxonomies = overview?.taxonomies.filter(({ builtIn, items }) => items && !builtIn) ?? [];
  const fields = overview?.fields.filter(({ key, readOnly }) => !readOnly && !isHidden(key)) ?? [];
  const states = fields.map((field) => stateOf(field, rows)).filter(({ applies }) => applies > 0);
  if (taxonomies.length + fields.length === 0) return null;
  return (
    <fieldset className="review-own" aria-label={`Your own fields ${whom}`} disabled={disabled}>
      {taxonomies.map(({ key, name, tree }) => (
        <Labelled key={key} label={name}>
          <TermField
            label={name}
            draftKey={`${draftKey}terms/${key}`}
            kinds={[key]}
            flat={!tree}
            chips={values.terms.filter(({ kind }) => kind === key)}
            total={values.total}
            unsaved={typedNames}
            onAdd={(names) => onEdit({ add: names.map(asTerm) })}
            onRemove={(chip) => onEdit({ remove: [asTerm(chip)] })}
          />
        </Labelled>
      ))}
      <FieldRows states={states} draftKey={draftKey} onEdit={async (edits) => onEdit(asChanges(edits, states))} />
    </fieldset>
  );
}
