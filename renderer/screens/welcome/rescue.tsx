import { useEffect, useState } from 'react';
import { formatInstant } from '#shared/words';
import { shell } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { FormDialog } from '../../ui/form.tsx';
import { attempt } from '../../ui/toast.tsx';
import { usePlaceForm } from '../storage/place-form.tsx';

/** When the library's catalogue was last backed up, as words. */
export function useLastBackup(folder: string | null): string | null {
  const [found, setFound] = useState<{ folder: string; at: string | null } | null>(null);
  useEffect(() => {
    if (folder) void attempt(shell('lastBackup', { folder })).then((at) => setFound({ folder, at: at ?? null }));
  }, [folder]);
  return found?.at && found.folder === folder ? formatInstant(found.at) : null;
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
