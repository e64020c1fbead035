import { useState } from 'react';
import type { SidecarsWritten } from '#shared/commands/sidecars';
import { count, formatInstant } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { useSetting } from '../settings/use-setting.ts';
import { Running, useRunning } from '../storage/running.tsx';
import { FileNotes } from './file-notes.tsx';

export function Sidecars() {
  const state = useCall('sidecars.state', {});
  const [following, setFollowing] = useSetting('sidecars.follow');
  const [replaced, setReplaced] = useState<SidecarsWritten['replaced']>([]);
  const busy = useRunning('sidecars');

  async function write() {
    const result = await attempt(call('sidecars.write', {}));
    if (!result) return;
    setReplaced(result.replaced);
    if (result.written > 0) toast(`Wrote ${count(result.written, 'sidecar')}`);
    else if (result.failed.length === 0) toast('The sidecars are up to date.');
  }

  return (
    <>
      <h3>Sidecars</h3>
      <p className="dim">
        A sidecar is a small file beside a photo or video that says what you know about it: its title, date, people and
        tags. Programs such as digiKam and Immich read them, and Homereel can rebuild the whole library from them. Your
        originals are not changed.
      </p>
      <div className="line">
        <Button variant={state && (!state.at || state.behind) ? 'primary' : 'plain'} isDisabled={busy} onPress={write}>
          Write sidecars now
        </Button>
        {state && (
          <span className="dim">
            {state.at
              ? `Last written ${formatInstant(state.at)}. ${state.behind ? 'The library has changed since.' : 'Nothing has changed since.'}`
              : 'None has been written yet.'}
          </span>
        )}
      </div>
      <Checkbox checked={following} onChange={(to) => void attempt(setFollowing(to))}>
        Write them after each edit
      </Checkbox>
      <Running kind="sidecars" />
      <FileNotes
        heading={(n) => `${count(n, 'sidecar')} could not be written`}
        note="The library’s own file holds what they would say, so a rebuild loses nothing."
        notes={state?.failed ?? []}
      />
      <FileNotes
        heading={(n) => `${count(n, 'damaged sidecar was', 'damaged sidecars were')} replaced`}
        notes={replaced}
      />
    </>
  );
}
