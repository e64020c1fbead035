import { useState } from 'react';
import { foldName } from '#shared/term-path';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Input } from '../../ui/form.tsx';
import { useCall } from '../../ui/use-call.ts';
import { prefer, usePreferences } from '../library/preferences.ts';
import './search.css';

const most = 50;

/** Chooses which of the things that files say of themselves are offered as filters, columns and sorts. */
export function LabelDialog({ onClose }: { onClose: () => void }) {
  const all = useCall('search.labels', {});
  const chosen = usePreferences((state) => state.labels);
  const [filter, setFilter] = useState('');
  const found = all?.filter((label) => foldName(label).includes(foldName(filter.replaceAll(/\s/g, ''))));
  const tick = (label: string, on: boolean) =>
    prefer({ labels: on ? [...chosen, label].slice(-most) : chosen.filter((each) => each !== label) });
  return (
    <Dialog title="Details from the files" onClose={onClose}>
      <p className="dim">Each one that you tick becomes a filter, a column of the list, and a way to sort.</p>
      <Input label="Find a detail" placeholder="Such as ISO or Lens" autoFocus value={filter} onChange={setFilter} />
      <div className="label-list" role="group" aria-label="Details">
        {found?.slice(0, 300).map((label) => (
          <Checkbox key={label} checked={chosen.includes(label)} onChange={(on) => tick(label, on)}>
            <span className="ellipsis">{label}</span>
          </Checkbox>
        ))}
        {found?.length === 0 && <p className="dim">No file says anything of that name.</p>}
      </div>
    </Dialog>
  );
}
