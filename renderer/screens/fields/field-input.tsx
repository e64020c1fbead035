import { ExternalLink, ImagePlus, X } from 'lucide-react';
import { useState } from 'react';
import type { FieldState, ValueEdits } from '#shared/commands/fields';
import type { Field } from '#shared/fields/definition';
import { showField, showValue } from '#shared/fields/show';
import type { Json } from '#shared/item';
import { jsonKey } from '#shared/json';
import { Refusal } from '#shared/refusal';
import { formatNumber } from '#shared/words';
import { Button, IconButton } from '../../ui/button.tsx';
import { DateField } from '../../ui/date-field.tsx';
import { Segments } from '../../ui/segments.tsx';
import { Select } from '../../ui/select.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt } from '../../ui/toast.tsx';
import { ItemChip } from '../picker/item-chip.tsx';
import { ItemPicker } from '../picker/item-picker.tsx';
import { FieldValue, openLink } from './field-value.tsx';
import './fields.css';

export type EditValues = (edits: ValueEdits) => Promise<unknown>;

interface OneProps {
  field: Field;
  draftKey: string;
  /** Undefined where it is unset. */
  value: Json | undefined;
  mixed: boolean;
  placeholder: string;
  /** Undefined unsets it. */
  onSave: (value: Json | undefined) => Promise<unknown>;
}

export function readJson(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    throw new Refusal('bad-value', 'That is not JSON. Text goes in "quotes", and a list in [brackets].');
  }
}

function ItemInput({ field, value, mixed, placeholder, onSave }: OneProps) {
  const [picking, setPicking] = useState(false);
  return (
    <div className="field-line">
      <Button className="box field-item" aria-label={`Choose ${field.label}`} onPress={() => setPicking(true)}>
        {value === undefined ? <ImagePlus size={14} /> : <ItemChip id={Number(value)} />}
        {value === undefined && <span className="dim ellipsis">{mixed ? 'Several' : placeholder || 'Choose…'}</span>}
      </Button>
      {value !== undefined && (
        <IconButton label={`Clear ${field.label}`} onPress={() => void attempt(onSave(undefined))}>
          <X size={14} />
        </IconButton>
      )}
      {picking && (
        <ItemPicker
          title={`Choose ${field.label}`}
          onPick={([id]) => attempt(onSave(id))}
          onClose={() => setPicking(false)}
        />
      )}
    </div>
  );
}

const answers = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
  { value: '', label: 'Not set' },
];

function One(props: OneProps) {
  const { field, value, mixed, onSave, draftKey, placeholder } = props;
  const { label, type } = field;
  const text = value === undefined ? '' : type === 'boolean' ? JSON.stringify(value) : showValue(field, value);
  const choose = (chosen: string) => void attempt(onSave(chosen || undefined));
  if (type === 'item') return <ItemInput {...props} />;
  if (type === 'boolean')
    return <Segments label={label} options={answers} value={mixed ? null : text} onChange={choose} />;
  if (field.choices.length > 0) {
    const options = [
      ...field.choices.map((choice) => ({ value: choice, label: choice })),
      { value: '', label: 'Not set' },
    ];
    const hint = mixed ? 'Several' : placeholder || 'Choose…';
    return <Select label={label} options={options} value={text || null} placeholder={hint} onChange={choose} />;
  }
  if (type === 'date') {
    const date = typeof value === 'string' ? value : null;
    return (
      <DateField
        {...{ label, draftKey, mixed, placeholder }}
        value={date}
        note={false}
        onSave={(typed) => onSave(typed ?? undefined)}
      />
    );
  }
  return (
    <div className="field-line">
      <TextField
        {...{ label, draftKey, placeholder }}
        multiline={type === 'longtext' || type === 'json'}
        value={mixed ? null : text}
        onSave={async (typed) => onSave(typed.trim() === '' ? undefined : type === 'json' ? readJson(typed) : typed)}
      />
      {type === 'link' && text && (
        <IconButton label={`Open ${label}`} onPress={() => openLink(text)}>
          <ExternalLink size={14} />
        </IconButton>
      )}
    </div>
  );
}

interface FieldInputProps {
  state: FieldState & { field: Field };
  draftKey: string;
  onEdit: EditValues;
}

function Many({ state: { key, field, values, tally, applies }, draftKey, onEdit }: FieldInputProps) {
  const chips = values.mixed ? tally : values.value.map((value) => ({ value, count: applies }));
  const hint = chips.length === 0 && field.default !== null ? showField(field, field.default) : 'Add';
  return (
    <div className="field">
      {chips.length > 0 && (
        <ul className="field-chips" aria-label={field.label}>
          {chips.map(({ value, count }, at) => (
            <li key={`${at} ${jsonKey(value)}`} className={count < applies ? 'chip chip-partial' : 'chip'}>
              <span className="ellipsis">
                <FieldValue field={{ ...field, many: false }} value={value} />
                {count < applies && ` · ${formatNumber(count)} of ${formatNumber(applies)}`}
              </span>
              <button
                type="button"
                className="chip-remove"
                aria-label={`Remove ${showValue(field, value)}`}
                onClick={() => void attempt(onEdit({ exclude: { [key]: [value] } }))}
              >
                <X size={11} />
              </button>
            </li>
          ))}
        </ul>
      )}
      <One
        field={field}
        draftKey={`${draftKey}/${tally.map(({ count }) => count).join()}`}
        value={undefined}
        mixed={false}
        placeholder={hint}
        onSave={async (value) => value !== undefined && onEdit({ include: { [key]: [value] } })}
      />
    </div>
  );
}

/** The control that a definition calls for, on one object or many. */
export function FieldInput(props: FieldInputProps) {
  const { key, field, values } = props.state;
  const own = values.mixed ? [] : values.value;
  if (field.readOnly) {
    const shown = own.length === 0 ? (field.default ?? undefined) : field.many ? own : own[0];
    return (
      <p className="field-fixed">
        {values.mixed ? (
          <i>Several</i>
        ) : shown === undefined ? (
          <span className="dim">Not set</span>
        ) : (
          <FieldValue field={field} value={shown} />
        )}
      </p>
    );
  }
  if (field.many) return <Many {...props} />;
  return (
    <One
      field={field}
      draftKey={props.draftKey}
      value={own[0]}
      mixed={values.mixed}
      placeholder={field.default === null ? '' : showField(field, field.default)}
      onSave={(value) => props.onEdit(value === undefined ? { unset: [key] } : { set: { [key]: value } })}
    />
  );
}
