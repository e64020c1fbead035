import { useState } from 'react';
import { count as counted } from '#shared/words';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { NamePicker } from '../../ui/name-picker.tsx';
import { addToAlbum, moveToFolder } from './actions.ts';
import { closeDialog } from './store.ts';

const ways = {
  folder: { verb: 'Move', to: 'a folder', label: 'Folder', put: moveToFolder },
  album: { verb: 'Add', to: 'an album', label: 'Album', put: addToAlbum },
};

/** The keyboard's way to do what dragging items onto a folder or an album does. */
export function PutDialog({ kind, ids }: { kind: keyof typeof ways; ids: number[] }) {
  const [text, setText] = useState('');
  const { verb, to, label, put } = ways[kind];

  function pick(name: string) {
    closeDialog();
    void put(ids, name);
  }

  return (
    <Dialog title={`${verb} ${counted(ids.length, 'item')} to ${to}`} onClose={closeDialog}>
      {/* Beside the field, since its suggestions cover what is below it. */}
      <div className="line put-line">
        <NamePicker kind={kind} label={label} onPick={pick} onText={setText} autoFocus />
        <Button variant="primary" isDisabled={!text.trim()} onPress={() => pick(text)}>
          {verb}
        </Button>
      </div>
    </Dialog>
  );
}
