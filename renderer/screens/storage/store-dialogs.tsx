import { useState } from 'react';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Choices } from '../../ui/choices.tsx';
import { FormDialog, Input } from '../../ui/form.tsx';
import { toastProblem } from '../../ui/toast.tsx';
import { useAnswer, useCall } from '../../ui/use-call.ts';
import { selectionOf } from '../library/store.ts';
import { transfer } from './open.ts';
import { usePlaceForm } from './place-form.tsx';

/** With `moving`, it asks where that store is now. */
export function StoreDialog({ moving, onClose }: { moving?: string; onClose: () => void }) {
  const { place, suggested, form } = usePlaceForm(useAnswer('stores.remotes', {}, []).data);
  const [typed, setTyped] = useState('');
  async function submit() {
    if (!place) return;
    if (moving) return void (await call('stores.move', { name: moving, place }));
    const name = typed.trim() || suggested;
    const { warning } = await call('stores.add', { name, place });
    if (warning) toastProblem(`${name} is added. ${warning}`);
  }
  return (
    <FormDialog
      wide
      title={moving ? `Where is ${moving} now?` : 'Add a store'}
      action={moving ? 'Use it from here' : 'Add the store'}
      busy="Checking…"
      disabled={!place}
      onSubmit={submit}
      onClose={onClose}
    >
      {form}
      {!moving && (
        <Input
          label="Name"
          placeholder={suggested || 'Blue drive'}
          note="Homereel asks for it by this name."
          value={typed}
          onChange={setTyped}
        />
      )}
    </FormDialog>
  );
}

export function OffloadDialog({ ids, onClose }: { ids: number[]; onClose: () => void }) {
  const stores = useCall('stores.list', {});
  const [chosen, setChosen] = useState<number | null>(null);
  if (!stores) return null;
  // It comes here again once there is one.
  if (stores.length === 0)
    return <StoreDialog onClose={() => void call('stores.list', {}).then((now) => now.length > 0 || onClose())} />;
  const at =
    chosen ??
    Math.max(
      0,
      stores.findIndex(({ atHand }) => atHand !== false),
    );
  const store = stores[at]?.name ?? '';
  const choices = stores.map(({ name, address, atHand }) => ({
    label: name,
    detail: atHand === false ? 'Not plugged in' : address,
  }));
  async function start() {
    void transfer(
      call('transfers.offload', { selection: selectionOf(ids), store }),
      (files) => `Offloaded ${files} to ${store}`,
      `${store} has them already.`,
    );
  }
  return (
    <FormDialog
      title={`Offload ${count(ids.length, 'item')}`}
      action="Offload"
      disabled={stores[at]?.atHand === false}
      onSubmit={start}
      onClose={onClose}
    >
      <p>
        Each original is copied to the store and read back, and only then removed from this computer. A smaller stand-in
        stays, so you can still see, play, cut and share it.
      </p>
      <Choices label="To" choices={choices} chosen={at} onChange={setChosen} />
      <p className="dim">
        {stores.length > 1 ? 'Back up to another store too' : 'Add a second store too'}, or this one will hold the only
        copy.
      </p>
    </FormDialog>
  );
}
