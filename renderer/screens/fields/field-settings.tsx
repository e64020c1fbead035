import { ArrowDown, ArrowUp, Ellipsis, Pencil, Plus, Trash2 } from 'lucide-react';
import { type ComponentProps, useState } from 'react';
import { type Field, type ObjectType, fieldKey, labelFromKey, objectTypes, typeNames } from '#shared/fields/definition';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { NameDialog } from '../../ui/form.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { Segments } from '../../ui/segments.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer, useCall } from '../../ui/use-call.ts';
import { openSettings, useSettings } from '../settings/open.ts';
import { FieldEditor } from './field-editor.tsx';

const objects: Record<ObjectType, string> = {
  item: 'Photos and videos',
  album: 'Albums',
  term: 'Terms',
  comment: 'Comments',
  guest: 'Guests',
};

const traits = (field: Field) =>
  [
    (field.kinds?.map((kind) => `${kind}s`) ?? field.taxonomies)?.join(', '),
    field.many && 'several values',
    field.readOnly && 'read-only',
    field.exported && 'in exports',
  ]
    .filter(Boolean)
    .join(' · ');

export function FieldSettings() {
  const about = useSettings((settings) => settings.about);
  const on = objectTypes.find((each) => each === about) ?? 'item';
  const answer = useAnswer('fields.list', { on });
  const fields = answer.current ? answer.data : undefined;
  const loose = useCall('fields.loose', { on })?.filter(({ key }) => fieldKey.safeParse(key).success) ?? [];
  const [editing, setEditing] = useState<ComponentProps<typeof FieldEditor>['field'] | null>(null);
  const [panel, setPanel] = useState<string | null>(null);
  const keys = fields?.map(({ key }) => key) ?? [];

  function menu(field: Field, at: number): MenuEntry[] {
    const move = (by: number) => ({
      disabled: keys[at + by] === undefined,
      onAction: () =>
        void attempt(call('fields.order', { on, keys: keys.toSpliced(at, 1).toSpliced(at + by, 0, field.key) })),
    });
    return [
      { label: 'Move up', icon: ArrowUp, ...move(-1) },
      { label: 'Move down', icon: ArrowDown, ...move(1) },
      { label: 'Rename its panel…', icon: Pencil, onAction: () => setPanel(field.panel) },
      'separator',
      {
        label: 'Delete field',
        detail: 'With its values. You can undo this',
        icon: Trash2,
        onAction: () => void attempt(call('fields.delete', { on, key: field.key })),
      },
    ];
  }

  return (
    <>
      <h3>Fields</h3>
      <p className="dim">
        A field holds something that you want to note, such as a tape’s number. It shows in the details, the import
        form, the list and the filters.
      </p>
      <div className="line">
        <Segments
          label="Fields of"
          options={objectTypes.map((value) => ({ value, label: objects[value] }))}
          value={on}
          onChange={(to) => openSettings('fields', to)}
        />
        <Button variant="primary" className="line-end" onPress={() => setEditing({})}>
          <Plus size={15} />
          Add a field
        </Button>
      </div>
      {fields?.length === 0 && <p className="settings-empty dim">{objects[on]} have no fields yet.</p>}
      {fields && fields.length > 0 && (
        <table className="table" aria-label="Fields">
          <thead>
            <tr>
              {['Label', 'Key', 'Type', 'Panel', 'Notes'].map((name) => (
                <th key={name}>{name}</th>
              ))}
              <th>
                <span className="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {fields.map((field, at) => (
              <tr key={field.key}>
                <td className="ellipsis">
                  <LinkButton onPress={() => setEditing(field)}>{field.label}</LinkButton>
                </td>
                <td className="ellipsis">
                  <code>{field.key}</code>
                </td>
                <td>{typeNames[field.type]}</td>
                <td className="ellipsis">{field.panel}</td>
                <td className="ellipsis dim">{traits(field)}</td>
                <td className="table-tight">
                  <MenuButton iconOnly variant="quiet" label={`More for ${field.label}`} items={menu(field, at)}>
                    <Ellipsis size={15} />
                  </MenuButton>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {loose.length > 0 && (
        <div className="line">
          <span className="dim">These have values, but no field yet:</span>
          {loose.slice(0, 50).map(({ key, count: holders }) => (
            <LinkButton key={key} onPress={() => setEditing({ key, label: labelFromKey(key) })}>
              {key} ({count(holders, on)})
            </LinkButton>
          ))}
        </div>
      )}
      {editing && <FieldEditor on={on} field={editing} onClose={() => setEditing(null)} />}
      {panel !== null && (
        <NameDialog
          title="Rename the panel"
          action="Rename"
          initial={panel}
          onName={(to) => call('fields.renamePanel', { on, name: panel, to })}
          onClose={() => setPanel(null)}
        />
      )}
    </>
  );
}
