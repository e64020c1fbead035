import { Eye, Plus, Trash2, User, Users } from 'lucide-react';
import { useState } from 'react';
import type { Guest } from '#shared/commands/guests';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { FormDialog, NameDialog } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { FieldForm } from '../fields/field-form.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { viewAs } from '../share/store.ts';
import './guests.css';

const setMember = (guest: string, group: string, on: boolean) =>
  void attempt(call('guests.edit', { name: guest, [on ? 'join' : 'leave']: [group] }));

function GuestForm({ guest, all }: { guest: Guest; all: Guest[] }) {
  const { id, name, isGroup } = guest;
  const [warning, setWarning] = useState(false);
  const others = all.filter((other) => other.isGroup !== isGroup);
  const seesEverything = (to: boolean) => call('guests.edit', { name, seesEverything: to });
  return (
    <div className="form guest-form" role="group" aria-label={name}>
      <Labelled label="Name">
        <TextField
          label="Name"
          draftKey={`guest-${id}/name`}
          value={name}
          onSave={(to) => call('guests.edit', { name, to })}
        />
      </Labelled>
      <Labelled label={isGroup ? 'Guests in this group' : 'Groups'}>
        {others.map((other) => (
          <Checkbox
            key={other.id}
            checked={(isGroup ? guest.members : guest.groups).includes(other.name)}
            onChange={(on) => (isGroup ? setMember(other.name, name, on) : setMember(name, other.name, on))}
          >
            <span className="ellipsis">{other.name}</span>
          </Checkbox>
        ))}
        {others.length === 0 && <p className="dim">There are no {isGroup ? 'guests' : 'groups'} yet.</p>}
      </Labelled>
      <FieldForm on="guest" id={id} />
      {guest.seesEverything && <Notice warning>{name} sees everything in the library, private things included.</Notice>}
      <div className="line">
        <Button onPress={() => viewAs(name)}>
          <Eye size={15} />
          View as them
        </Button>
        {!isGroup && (
          <Button onPress={() => (guest.seesEverything ? void attempt(seesEverything(false)) : setWarning(true))}>
            {guest.seesEverything ? 'Only what is shared' : 'Let them see everything…'}
          </Button>
        )}
        <Button className="line-end" onPress={() => void attempt(call('guests.remove', { name }))}>
          <Trash2 size={15} />
          Remove
        </Button>
      </div>
      <p className="field-note">
        Someone who is removed loses their link at the next publish. What they have already downloaded cannot be
        recalled.
      </p>
      {warning && (
        <FormDialog
          danger
          title={`Let ${name} see everything?`}
          action="Let them see everything"
          onSubmit={() => seesEverything(true)}
          onClose={() => setWarning(false)}
        >
          <p>
            {name} will get every photo, video and album in this library, <strong>private ones included</strong>, and
            whatever you add later. Once they have downloaded something, it cannot be recalled.
          </p>
        </FormDialog>
      )}
    </div>
  );
}

export function GuestSettings() {
  const guests = useCall('guests.list', {});
  const [chosen, setChosen] = useState<number | null>(null);
  const [adding, setAdding] = useState<'guest' | 'group' | null>(null);
  const listed = guests?.toSorted((a, b) => Number(b.isGroup) - Number(a.isGroup)) ?? [];
  const guest = listed.find(({ id }) => id === chosen) ?? listed[0];
  return (
    <>
      <h3>Guests</h3>
      <p className="dim">
        Guests are the people you share with. They need no account. Give an album to a group, and everyone in it gets
        it.
      </p>
      <div className="line">
        <Button onPress={() => setAdding('group')}>Add a group</Button>
        <Button variant="primary" onPress={() => setAdding('guest')}>
          <Plus size={15} />
          Add a guest
        </Button>
      </div>
      {guests?.length === 0 && <p className="settings-empty dim">There are no guests yet.</p>}
      {guest && (
        <div className="picker">
          <ul className="picker-places" aria-label="Guests and groups">
            {listed.map(({ id, name, isGroup }) => (
              <li key={id}>
                <button
                  type="button"
                  className="guest-row"
                  aria-pressed={id === guest.id}
                  onClick={() => setChosen(id)}
                >
                  {isGroup ? <Users size={14} /> : <User size={14} />}
                  <span className="ellipsis">{name}</span>
                </button>
              </li>
            ))}
          </ul>
          <GuestForm key={guest.id} guest={guest} all={listed} />
        </div>
      )}
      {adding && (
        <NameDialog
          title={`New ${adding}`}
          action={`Add the ${adding}`}
          onName={async (name) => setChosen((await call('guests.add', { name, isGroup: adding === 'group' })).id)}
          onClose={() => setAdding(null)}
        />
      )}
    </>
  );
}
