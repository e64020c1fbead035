import { Lock } from 'lucide-react';
import type { FieldState } from '#shared/commands/fields';
import type { ObjectType } from '#shared/fields/definition';
import { showField, showValue } from '#shared/fields/show';
import type { Json } from '#shared/item';
import { call } from '../../api.ts';
import { LinkButton } from '../../ui/button.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { Labelled } from '../inspector/parts.tsx';
import { type EditValues, FieldInput } from './field-input.tsx';

interface FieldRowsProps {
  states: FieldState[];
  /** Names the objects, so that typing goes to those that it was meant for. */
  draftKey: string;
  onEdit: EditValues;
}

/** A number stays a number, and a list a list, for as long as the text still reads as one. */
function sameSort(text: string, old: Json | undefined): Json {
  if (old === undefined || typeof old === 'string') return text;
  try {
    const value: Json = JSON.parse(text);
    return typeof value === typeof old ? value : text;
  } catch {
    return text;
  }
}

/** A key with no definition. Emptying it removes it. */
function Loose({ state: { key, values }, draftKey, onEdit }: Omit<FieldRowsProps, 'states'> & { state: FieldState }) {
  const own = values.mixed ? [] : values.value;
  const text = own.map((value) => (typeof value === 'string' ? value : JSON.stringify(value))).join(', ');
  if (own.length > 1) return <p className="field-fixed">{own.map((value) => showValue(null, value)).join(', ')}</p>;
  return (
    <TextField
      label={key}
      draftKey={draftKey}
      value={values.mixed ? null : text}
      onSave={(typed) => onEdit(typed.trim() ? { set: { [key]: sameSort(typed.trim(), own[0]) } } : { unset: [key] })}
    />
  );
}

export function FieldRows({ states, draftKey, onEdit }: FieldRowsProps) {
  return states.map((state) => {
    const { key, field, values } = state;
    const label = field?.label ?? key;
    const input = { draftKey: `${draftKey}/fields/${key}`, onEdit };
    const aside = field?.readOnly ? (
      <Lock size={12} role="img" aria-label="Read-only" />
    ) : values.mixed ? (
      <LinkButton aria-label={`Clear ${label} for all`} onPress={() => void attempt(onEdit({ unset: [key] }))}>
        Clear all
      </LinkButton>
    ) : (
      field?.type === 'boolean' && field.default !== null && <span>{showField(field, field.default)} unless set</span>
    );
    return (
      <Labelled key={key} label={label} aside={aside}>
        {field ? <FieldInput state={{ ...state, field }} {...input} /> : <Loose state={state} {...input} />}
        {field?.help && <p className="field-note field-help">{field.help}</p>}
      </Labelled>
    );
  });
}

export const writeValues =
  (on: ObjectType, ids: number[]): EditValues =>
  (edits) =>
    call('fields.write', { on, ids, ...edits });

/** All the fields of one object, with no panels. */
export function FieldForm({ on, id, except = [] }: { on: ObjectType; id: number; except?: string[] }) {
  const { data, current } = useAnswer('fields.read', { on, ids: [id] });
  const states = data?.filter(({ key }) => !except.includes(key));
  return current && states && <FieldRows states={states} draftKey={`${on}-${id}`} onEdit={writeValues(on, [id])} />;
}
