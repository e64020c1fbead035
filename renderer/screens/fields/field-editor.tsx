import { useState } from 'react';
import type { Conversion } from '#shared/commands/fields';
import {
  type Definition,
  type Field,
  type ObjectType,
  defaultValues,
  fieldTypes,
  keyFromLabel,
  typeNames,
  usualDefinition,
} from '#shared/fields/definition';
import { boundsOf } from '#shared/fields/settle';
import { showValue } from '#shared/fields/show';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Checkbox } from '../../ui/checkbox.tsx';
import { FormDialog, Input } from '../../ui/form.tsx';
import { Limit, kindOptions } from '../../ui/limit.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Select } from '../../ui/select.tsx';
import { useCall } from '../../ui/use-call.ts';
import { Labelled } from '../inspector/parts.tsx';
import { readJson } from './field-input.tsx';

const linesOf = (text: string) =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

function formOf(field: Definition) {
  const { choices, min, max, default: _usual, ...rest } = field;
  const usual = defaultValues(field).map((value) => showValue(field, value));
  return {
    ...rest,
    choices: choices.join('\n'),
    min: String(min ?? ''),
    max: String(max ?? ''),
    usual: usual.join('\n'),
  };
}
type Form = ReturnType<typeof formOf>;

function definitionOf({ choices, min, max, usual, whole, ...rest }: Form): Definition {
  const typed = rest.many ? linesOf(usual) : [usual.trim()].filter(Boolean);
  const values = rest.type === 'json' ? typed.map(readJson) : typed;
  const bound = (text: string) => (boundsOf[rest.type] && text.trim()) || null;
  return {
    ...rest,
    choices: rest.type === 'choice' ? linesOf(choices) : [],
    min: bound(min),
    max: bound(max),
    whole: whole && rest.type === 'number',
    default: rest.many ? values : (values[0] ?? null),
  };
}

const boundLabels = {
  length: ['Fewest characters', 'Most characters'],
  number: ['Least', 'Most'],
  date: ['Earliest', 'Latest'],
} as const;

const switches = [
  ['many', 'Holds several values'],
  ['exported', 'Shows in exports'],
  ['history', 'Keeps a history'],
  ['readOnly', 'Read-only: only imports fill it'],
] as const;

function Misfits({ report }: { report: Conversion }) {
  return (
    <Notice warning>
      <strong>
        {count(report.misfitCount, 'value')} of {report.values} would not convert.
      </strong>{' '}
      Going ahead deletes {report.misfitCount === 1 ? 'it' : 'them'}. You can undo that.
      <ul className="misfits" tabIndex={0} aria-label="Values that would not convert">
        {report.misfits.map(({ name, reason }, at) => (
          <li key={at}>
            {name}: {reason}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

interface FieldEditorProps {
  on: ObjectType;
  /** The field to change, or what a new one starts with. */
  field: Field | (Partial<Definition> & { key?: string });
  onClose: () => void;
}

export function FieldEditor({ on, field, onClose }: FieldEditorProps) {
  const isNew = !('id' in field);
  const { id: _id, on: _on, key: givenKey, ...given } = { id: 0, on, ...field };
  const [form, setForm] = useState(() => formOf({ label: '', ...usualDefinition, ...given }));
  const [typedKey, setTypedKey] = useState(givenKey);
  const [report, setReport] = useState<Conversion | null>(null);
  const taxonomies = useCall('taxonomies.list', on === 'term' ? {} : null) ?? [];
  const key = typedKey ?? (form.label.trim() && keyFromLabel(form.label));
  const bounds = boundsOf[form.type];

  function change(changes: Partial<Form>) {
    setForm({ ...form, ...changes });
    setReport(null);
  }
  const text = (name: 'label' | 'help' | 'choices' | 'usual' | 'min' | 'max' | 'panel') => ({
    value: form[name],
    onChange: (value: string) => change({ [name]: value }),
  });

  async function save() {
    const wanted = { on, key, definition: definitionOf(form) };
    const checked = report ?? (await call('fields.check', wanted));
    if (report || checked.misfitCount === 0)
      return call(isNew ? 'fields.add' : 'fields.edit', { ...wanted, dropMisfits: !!report });
    setReport(checked);
    return false;
  }

  return (
    <FormDialog
      wide
      title={isNew ? `New field on ${on}s` : `Change the field ${given.label}`}
      action={
        report
          ? `Delete ${count(report.misfitCount, 'value')} and go ahead`
          : isNew
            ? 'Add the field'
            : 'Change the field'
      }
      danger={report !== null}
      disabled={!form.label.trim()}
      onSubmit={save}
      onClose={onClose}
    >
      {report && <Misfits report={report} />}
      <div className="form-row">
        <Input label="Label" placeholder="Such as Tape no." autoFocus {...text('label')} />
        <Labelled label="Type">
          <Select
            label="Type"
            options={fieldTypes.map((value) => ({ value, label: typeNames[value] }))}
            value={form.type}
            onChange={(type) => change({ type, ...(boundsOf[type] !== bounds && { min: '', max: '' }) })}
          />
        </Labelled>
      </div>
      {form.type === 'choice' && <Input label="Choices, one on each line" lines={4} {...text('choices')} />}
      {on === 'item' && (
        <Limit label="For" options={kindOptions} value={form.kinds} onChange={(kinds) => change({ kinds })} />
      )}
      {on === 'term' && (
        <Limit
          label="For terms of"
          options={taxonomies.map((each) => ({ value: each.key, label: each.name }))}
          value={form.taxonomies}
          onChange={(chosen) => change({ taxonomies: chosen })}
        />
      )}
      <details className="more" open={!isNew || undefined}>
        <summary>More options</summary>
        <div className="form">
          <Input label="Help text" placeholder="Shown under the field" {...text('help')} />
          <div className="form-row">
            <Input
              label={form.many ? 'Defaults, one on each line' : 'Default'}
              lines={form.many || form.type === 'longtext' ? 2 : 0}
              {...text('usual')}
            />
            {bounds && <Input label={boundLabels[bounds][0]} {...text('min')} />}
            {bounds && <Input label={boundLabels[bounds][1]} {...text('max')} />}
          </div>
          <div className="form-row">
            <Input label="Panel" note="Fields with the same panel sit together" {...text('panel')} />
            <Input
              label="Key"
              note={on === 'item' ? `Search with field.${key || 'KEY'}` : 'Its name on the command line'}
              disabled={givenKey !== undefined}
              spellCheck={false}
              value={key}
              onChange={setTypedKey}
            />
          </div>
          <div className="line">
            {[...switches, ...(form.type === 'number' ? [['whole', 'Whole numbers only'] as const] : [])].map(
              ([name, label]) => (
                <Checkbox key={name} checked={form[name]} onChange={(to) => change({ [name]: to })}>
                  {label}
                </Checkbox>
              ),
            )}
          </div>
        </div>
      </details>
    </FormDialog>
  );
}
