import { useState } from 'react';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Checkbox } from '../../ui/checkbox.tsx';
import { FormDialog } from '../../ui/form.tsx';
import { attempt } from '../../ui/toast.tsx';
import { closeDialog, openDialog } from '../library/store.ts';

/** Asks only where there is something to offer. */
export async function deleteAlbum(name: string) {
  const unused = await attempt(call('albums.unused', { name }));
  if (unused?.length === 0) await attempt(call('albums.delete', { name }));
  else if (unused) openDialog({ kind: 'delete-album', name, unused: unused.length });
}

export function DeleteAlbumDialog({ name, unused }: { name: string; unused: number }) {
  const [trashUnused, setTrashUnused] = useState(false);
  return (
    <FormDialog
      title={`Delete the album ${name}`}
      action="Delete the album"
      onSubmit={() => call('albums.delete', { name, trashUnused })}
      onClose={closeDialog}
    >
      <p>Its photos and videos stay in the library, unless you tick this.</p>
      <Checkbox checked={trashUnused} onChange={setTrashUnused}>
        Also move to the trash the {count(unused, 'item')} that no other album, story or clip uses
      </Checkbox>
    </FormDialog>
  );
}
