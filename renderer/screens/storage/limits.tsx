import { useState } from 'react';
import { readNumber } from '#shared/fields/number';
import { Refusal } from '#shared/refusal';
import { formatBytes } from '#shared/words';
import { call } from '../../api.ts';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Select } from '../../ui/select.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { FormDialog, Input } from '../../ui/form.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { useSetting } from '../settings/use-setting.ts';
import { useSidebar } from '../sidebar/store.ts';
import { openStorage } from './open.ts';

function gigabytesIn(text: string): number {
  const number = readNumber(text.replace(/\s*gb\s*$/i, ''));
  if (number === null || number < 0) throw new Refusal('usage', 'Type a number of gigabytes.');
  return number;
}

async function apply() {
  const result = await attempt(call('storage.apply', {}));
  if (result?.overBy)
    toast(
      `The library is still ${formatBytes(result.overBy)} over its limit. The rest is in use, or as small as its stand-ins.`,
    );
}

/** It starts moving files, so it is asked for as a whole. */
function RuleDialog({ counted, onClose }: { counted: number; onClose: () => void }) {
  const [rule, setRule] = useSetting('storage.rule');
  const stores = useSidebar((state) => state.overview?.stores) ?? [];
  const [typed, setTyped] = useState<string | null>(null);
  const [chosen, setChosen] = useState<string | null>(null);
  const size = typed ?? String(rule?.gigabytes ?? Math.max(10, Math.ceil(counted / 1e10) * 10));
  const store = chosen ?? rule?.store ?? stores[0] ?? '';
  async function submit() {
    await setRule({ gigabytes: gigabytesIn(size), store });
    void apply();
  }
  return (
    <FormDialog title="Keep the library small" action="Keep it under this" onSubmit={submit} onClose={onClose}>
      <p className="dim">
        When the library grows past this, the originals that you have not opened for longest are offloaded. You can
        still see, play, cut and share them. It is at {formatBytes(counted)} now.
      </p>
      <Input label="Gigabytes" value={size} onChange={setTyped} inputMode="decimal" autoFocus />
      <Select
        label="Offload to"
        options={stores.map((name) => ({ value: name, label: name }))}
        value={store}
        onChange={setChosen}
      />
    </FormDialog>
  );
}

export function Limits({ counted }: { counted: number }) {
  const [rule, setRule] = useSetting('storage.rule');
  const [cap, setCap] = useSetting('cache.limit');
  const hasStore = useSidebar((state) => Boolean(state.overview?.stores.length));
  const [asking, setAsking] = useState(false);
  const switchOn = () =>
    hasStore ? setAsking(true) : (toast('Add a store to offload to first.'), openStorage('stores'));
  return (
    <div className="storage-limits">
      <div className="line">
        <Checkbox
          key={String(asking)}
          checked={rule !== null}
          onChange={(on) => (on ? switchOn() : void attempt(setRule(null)))}
        >
          {rule
            ? `Keep the library under ${rule.gigabytes} GB, by offloading to ${rule.store}`
            : 'Keep the library under a size, by offloading'}
        </Checkbox>
        {rule && <LinkButton onPress={() => setAsking(true)}>Change…</LinkButton>}
      </div>
      <div className="line">
        Keep previews under
        <TextField
          label="Gigabytes of previews"
          draftKey="settings/cache"
          value={String(cap)}
          onSave={async (text) => (await setCap(gigabytesIn(text)), void apply())}
        />
        GB <span className="dim">They are made again when they are needed.</span>
      </div>
      {asking && <RuleDialog counted={counted} onClose={() => setAsking(false)} />}
    </div>
  );
}
