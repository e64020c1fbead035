import { useState } from 'react';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Choices } from '../../ui/choices.tsx';
import { FormDialog, Input } from '../../ui/form.tsx';
import { goTo, openDialog, selectionOf, useLibrary } from '../library/store.ts';

/** Names an album, fills it, and goes to it. */
export function NewAlbum({ onClose }: { onClose: () => void }) {
  const [{ selected, found }] = useState(useLibrary.getState);
  const [name, setName] = useState('');
  const [chosen, setChosen] = useState(0);
  const shown = found && found.place.kind !== 'trash' ? Array.from(found.ids) : [];
  const picked = shown.filter((id) => selected.has(id));
  const ways = [
    ...(picked.length > 0
      ? [{ label: 'What I have selected', detail: count(picked.length, 'item'), ids: picked }]
      : []),
    { label: 'Let me pick', detail: 'From the whole library, in the next step', ids: [] },
    ...(shown.length > picked.length
      ? [{ label: 'All that is on show', detail: count(shown.length, 'item'), ids: shown }]
      : []),
  ];

  async function make() {
    const ids = ways[chosen]?.ids ?? [];
    const { id } = await call('albums.add', { name });
    if (ids.length > 0) await call('albums.put', { name, selection: selectionOf(ids) });
    goTo({ kind: 'album', id, name: name.trim() });
    if (ids.length === 0) openDialog({ kind: 'pick', album: id });
  }
  return (
    <FormDialog title="New album" action="Make the album" disabled={!name.trim()} onSubmit={make} onClose={onClose}>
      <Input label="Name" value={name} onChange={setName} placeholder="Summer 1992" autoFocus />
      <Choices label="What goes in it?" choices={ways} chosen={chosen} onChange={setChosen} />
    </FormDialog>
  );
}
