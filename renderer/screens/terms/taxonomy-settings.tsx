import { Ellipsis, Pencil, Plus, TextCursorInput, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { Taxonomy } from '#shared/taxonomy';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { FormDialog, Input, NameDialog } from '../../ui/form.tsx';
import { Limit, kindOptions } from '../../ui/limit.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { Select } from '../../ui/select.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { FieldEditor } from '../fields/field-editor.tsx';
import { openSettings, useSettings } from '../settings/open.ts';
import { TermTable } from './term-table.tsx';

type Traits = Pick<Taxonomy, 'tree' | 'internal' | 'items' | 'albums' | 'kinds'>;

function Options({ traits, onChange }: { traits: Traits; onChange: (changes: Partial<Traits>) => void }) {
  const { items, kinds, albums } = traits;
  const tick = (name: 'tree' | 'internal' | 'albums', words: string) => (
    <Checkbox checked={traits[name]} onChange={(to) => onChange({ [name]: to })}>
      {words}
    </Checkbox>
  );
  return (
    <div>
      <div className="line">
        <Limit
          label="For"
          options={kindOptions}
          value={items ? kinds : []}
          onChange={(chosen) =>
            onChange(chosen?.length === 0 ? { items: false, kinds: null } : { items: true, kinds: chosen })
          }
        />
        {tick('albums', albums && !items ? 'Albums only' : 'Albums')}
      </div>
      <div className="line">
        {tick('tree', 'Terms can go inside each other')}
        {tick('internal', 'Internal: kept out of exports')}
      </div>
    </div>
  );
}

function NewTaxonomy({ onClose }: { onClose: () => void }) {
  const [name, setName] = useState('');
  const [traits, setTraits] = useState<Traits>({ tree: true, internal: false, items: true, albums: true, kinds: null });
  const add = async () => openSettings('taxonomies', (await call('taxonomies.add', { name, ...traits })).key);
  return (
    <FormDialog title="New taxonomy" action="Add the taxonomy" disabled={!name.trim()} onSubmit={add} onClose={onClose}>
      <Input label="Name" placeholder="Such as Events" autoFocus value={name} onChange={setName} />
      <Options traits={traits} onChange={(changes) => setTraits({ ...traits, ...changes })} />
    </FormDialog>
  );
}

export function TaxonomySettings() {
  const about = useSettings((settings) => settings.about);
  const taxonomies = useCall('taxonomies.list', {}) ?? [];
  const taxonomy = taxonomies.find(({ key }) => key === about) ?? taxonomies.find(({ key }) => key === 'tag');
  const [dialog, setDialog] = useState<'new' | 'rename' | 'field' | null>(null);
  const close = () => setDialog(null);
  if (!taxonomy) return null;

  const { key, name } = taxonomy;
  const edit = (changes: Partial<Traits> & { name?: string }) => call('taxonomies.edit', { taxonomy: key, ...changes });
  const menu: MenuEntry[] = [
    { label: 'Rename…', icon: Pencil, onAction: () => setDialog('rename') },
    {
      label: 'Delete taxonomy',
      detail: taxonomy.builtIn ? 'This one is built in' : 'Its photos and videos are kept',
      icon: Trash2,
      disabled: taxonomy.builtIn,
      onAction: () => void attempt(call('taxonomies.delete', { taxonomy: key })),
    },
  ];
  return (
    <>
      <h3>Taxonomies</h3>
      <p className="dim">
        A taxonomy is a way to sort your photos and videos, such as tags or people. Add your own, such as Events, and it
        gets a place in the details, the sidebar, the list and the filters.
      </p>
      <div className="line">
        <div className="settings-choice">
          <Select
            label="Taxonomy"
            options={taxonomies.map((each) => ({ value: each.key, label: each.name }))}
            value={key}
            onChange={(to) => openSettings('taxonomies', to)}
          />
        </div>
        <Button onPress={() => setDialog('field')}>
          <TextCursorInput size={15} />
          Add a field to its terms
        </Button>
        <MenuButton iconOnly variant="quiet" label={`More for ${name}`} items={menu}>
          <Ellipsis size={15} />
        </MenuButton>
        <Button variant="primary" className="line-end" onPress={() => setDialog('new')}>
          <Plus size={15} />
          Add a taxonomy
        </Button>
      </div>
      <div className="taxonomy-options" key={`options-${key}`}>
        <Options traits={taxonomy} onChange={(changes) => void attempt(edit(changes))} />
      </div>
      <TermTable key={key} taxonomy={taxonomy} />
      {dialog === 'new' && <NewTaxonomy onClose={close} />}
      {dialog === 'field' && <FieldEditor on="term" field={{ taxonomies: [key] }} onClose={close} />}
      {dialog === 'rename' && (
        <NameDialog
          title="Rename the taxonomy"
          action="Rename"
          initial={name}
          note={`In a search it stays ${key}:`}
          onName={(to) => edit({ name: to })}
          onClose={close}
        />
      )}
    </>
  );
}
