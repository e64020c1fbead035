import { X } from 'lucide-react';
import { useState } from 'react';
import type { AudienceEdits } from '#shared/commands/define';
import type { Audience } from '#shared/item';
import { formatNumber } from '#shared/words';
import { call } from '../../api.ts';
import { AudiencePicker } from '../../ui/audience.tsx';
import { NameDialog } from '../../ui/form.tsx';
import { Select } from '../../ui/select.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { Labelled } from '../inspector/parts.tsx';

interface AudienceFormProps {
  label: string;
  /** Null when there are several. */
  audience: Audience | null;
  /** Each with how many of the `total` they have. */
  guests: { name: string; count: number }[];
  total: number;
  onEdit: (edits: AudienceEdits) => Promise<unknown>;
}

/** No name is empty. */
const someoneNew = '';

export function AudienceForm({ label, audience, guests, total, onEdit }: AudienceFormProps) {
  const naming = audience === 'guests' || guests.length > 0;
  const known = useCall('guests.list', naming ? {} : null) ?? [];
  const [adding, setAdding] = useState(false);
  const options = known
    .filter(({ name }) => !guests.some((held) => held.name === name && held.count === total))
    .toSorted((a, b) => Number(b.isGroup) - Number(a.isGroup))
    .map(({ name, isGroup, members }) => ({
      value: name,
      label: name,
      detail: isGroup ? `Group: ${members.join(', ') || 'nobody yet'}` : undefined,
    }));

  async function addGuest(name: string) {
    await call('guests.add', { name });
    await onEdit({ guests: [name] });
  }

  return (
    <Labelled label={label} aside={audience === null && <i>Several</i>}>
      <div className="field audience-form">
        <AudiencePicker label={label} value={audience} onChange={(to) => void attempt(onEdit({ audience: to }))} />
        {guests.length > 0 && (
          <ul className="field-chips" aria-label="Guests">
            {guests.map(({ name, count }) => (
              <li key={name} className={count < total ? 'chip chip-partial' : 'chip'}>
                <span className="ellipsis">
                  {count < total ? `${name} · ${formatNumber(count)} of ${formatNumber(total)}` : name}
                </span>
                <button
                  type="button"
                  className="chip-remove"
                  aria-label={`Stop sharing with ${name}`}
                  onClick={() => void attempt(onEdit({ removeGuests: [name] }))}
                >
                  <X size={11} />
                </button>
              </li>
            ))}
          </ul>
        )}
        {naming && (
          <Select
            label="Give to a guest or group"
            placeholder={guests.length > 0 ? 'Give to a guest or group' : 'Nobody yet. Choose who'}
            options={[...options, { value: someoneNew, label: 'Someone new…' }]}
            value={null}
            onChange={(name) => (name === someoneNew ? setAdding(true) : void attempt(onEdit({ guests: [name] })))}
          />
        )}
      </div>
      {adding && (
        <NameDialog title="New guest" action="Add and share" onName={addGuest} onClose={() => setAdding(false)} />
      )}
    </Labelled>
  );
}
