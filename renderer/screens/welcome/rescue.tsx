import { useEffect, useState } from 'react';
import { formatInstant } from '#shared/words';
import { shell } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { FormDialog } from '../../ui/form.tsx';
import { attempt } from '../../ui/toast.tsx';
import { usePlaceForm } from '../storage/place-form.tsx';

interface Remains {
  backup: string | null;
  sidecars: string | null;
}

/** When the library's catalogue was last backed up, and its sidecars written. Null until that is known. */
export function useRemains(folder: string | null): Remains | null {
  const [found, setFound] = useState<(Remains & { folder: string }) | null>(null);
  useEffect(() => {
    if (!folder) return;
    void Promise.all([attempt(shell('lastBackup', { folder })), attempt(shell('lastSidecars', { folder }))]).then(
      ([backup = null, sidecars = null]) => setFound({ folder, backup, sidecars }),
    );
  }, [folder]);
  return found?.folder === folder ? found : null;
}

/** The ways back, for a library that has a backup or sidecars. */
export function remainsInWords({ backup, sidecars }: Remains): string | null {
  const isNewer = sidecars && (!backup || sidecars > backup);
  const ways = [
    backup &&
      `The last good backup is from ${formatInstant(backup)}. Going back to it loses the edits made since, and no file.`,
    isNewer &&
      (backup
        ? `The sidecars are newer, from ${formatInstant(sidecars)}. A rebuild keeps the edits made until then.`
        : `The library can be rebuilt from its sidecars, as it was on ${formatInstant(sidecars)}.`),
  ].filter(Boolean);
  return ways.length > 0 ? `Your photos and videos have not been touched. ${ways.join(' ')}` : null;
}

interface RestoreProps {
  /** Where it goes, unless the user chooses another place. */
  suggested: string;
  onOpened: () => void;
  onClose: () => void;
}

export function RestoreDialog({ suggested, onOpened, onClose }: RestoreProps) {
  const { place, form } = usePlaceForm();
  const [folder, setFolder] = useState(suggested);
  const [leaveOffloaded, setLeaveOffloaded] = useState(true);
  async function choose() {
    const chosen = await attempt(shell('pickFolder', {}));
    const check = chosen ? await attempt(shell('checkFolder', { folder: chosen })) : undefined;
    if (chosen && check) setFolder(check.holds === 'occupied' ? check.inside : chosen);
  }
  async function restore() {
    await shell('rescueLibrary', { folder, store: place ?? '', leaveOffloaded });
    onOpened();
  }
  return (
    <FormDialog
      wide
      title="Restore a library from a store"
      action="Restore"
      busy="Fetching the catalogue…"
      disabled={!place}
      onSubmit={restore}
      onClose={onClose}
    >
      <p className="dim">The library opens as soon as its catalogue is here. The originals follow while you work.</p>
      {form}
      <div className="line">
        <Button onPress={choose}>Restore into…</Button>
        <span className="storage-address">{folder}</span>
      </div>
      <Checkbox checked={leaveOffloaded} onChange={setLeaveOffloaded}>
        What was offloaded stays offloaded
      </Checkbox>
    </FormDialog>
  );
}
