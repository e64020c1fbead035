import { Undo2 } from 'lucide-react';
import { formatBytes, count as counted } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { useSidebar } from '../sidebar/store.ts';
import { putBack } from './actions.ts';
import { closeDialog, openDialog, selectionOf, targets, useLibrary } from './store.ts';

export function TrashBar() {
  const count = useSidebar((state) => state.overview?.counts.trash);
  const selected = useLibrary((state) => state.selected.size);
  if (!count) return null;
  return (
    <div className="trash-bar">
      <p className="dim">Kept until you empty the trash.</p>
      <Button isDisabled={selected === 0} onPress={() => putBack(targets())}>
        <Undo2 size={15} />
        Put back
      </Button>
      <Button onPress={() => openDialog({ kind: 'empty-trash' })}>Empty trash…</Button>
    </div>
  );
}

async function empty() {
  closeDialog();
  const result = await attempt(call('trash.empty', {}));
  if (result) toast(`Emptied the trash of ${counted(result.changed, 'item')}`);
}

export function EmptyTrashDialog() {
  const size = useCall('trash.size', {});
  if (!size) return null;
  const actions = (
    <>
      <Button autoFocus onPress={closeDialog}>
        {size.items === 1 ? 'Keep it' : 'Keep them'}
      </Button>
      <Button variant="danger" onPress={empty}>
        Delete {counted(size.items, 'item')}
      </Button>
    </>
  );
  return (
    <Dialog title="Empty the trash?" onClose={closeDialog} actions={actions}>
      <div className="library-dialog">
        {size.files > 0 && (
          <p>
            This deletes {counted(size.files, 'file')} ({formatBytes(size.bytes)}) from your disk for good.
          </p>
        )}
        {size.inPlace > 0 && (
          <p>Homereel will forget, but not delete, {counted(size.inPlace, 'file')} that you left in place.</p>
        )}
        {size.inStores > 0 && (
          <p>Stores keep their copies of {counted(size.inStores, 'file')}: nothing is ever deleted there.</p>
        )}
        {size.sharedTapes > 0 && (
          <p>
            A deleted clip or print stays on its tape or scan, so{' '}
            {counted(size.sharedTapes, 'shared tape or scan', 'shared tapes or scans')} will become private. Other clips
            and prints stay shared.
          </p>
        )}
        <p>It cannot be undone, and neither can anything that you did before it.</p>
      </div>
    </Dialog>
  );
}

export function TrashTapeDialog({ ids, message }: { ids: number[]; message: string }) {
  function trashAll() {
    closeDialog();
    void attempt(call('trash.put', { selection: selectionOf(ids), withClips: true }));
  }
  const actions = (
    <>
      <Button autoFocus onPress={closeDialog}>
        Keep them
      </Button>
      <Button variant="danger" onPress={trashAll}>
        Move all to the trash
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Move the ${/\d (clip|print|part)s?\b[^“”]*$/.exec(message)?.[1] ?? 'clip'}s to the trash too?`}
      onClose={closeDialog}
      actions={actions}
    >
      <div className="library-dialog">
        <p>{message}</p>
      </div>
    </Dialog>
  );
}
