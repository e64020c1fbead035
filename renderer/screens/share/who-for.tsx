import { useState } from 'react';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Input, Problem, useSubmit } from '../../ui/form.tsx';
import { useShare } from './store.ts';

/** The guest or group of this name, who is added if there is none. */
export async function guestNamed(typed: string): Promise<string> {
  const name = typed.trim();
  const known = (await call('guests.list', {})).find((guest) => guest.name.toLowerCase() === name.toLowerCase());
  if (!known) await call('guests.add', { name });
  return known?.name ?? name;
}

async function shareAlbum(album: string, name: string) {
  const viewer = await guestNamed(name);
  const { withheld, withheldAlbums } = await call('audience.preview', { viewer, albums: [album] });
  const items = withheld.filter(({ shareable }) => shareable).map(({ id }) => id);
  await call('audience.share', { viewer, items, albums: withheldAlbums.map(({ id }) => id) });
  useShare.setState({ viewer, outcome: null });
}

/** For a private album, so that making it public is not the only way on. */
export function WhoFor({ album, onShared }: { album: string; onShared: () => void }) {
  const [name, setName] = useState('');
  const { problem, submit } = useSubmit(() => shareAlbum(album, name).then(onShared));
  return (
    <form className="form share-who" onSubmit={(event) => (name.trim() ? submit(event) : event.preventDefault())}>
      <h3>Who is {album} for?</h3>
      <Input
        label="A person or a group"
        value={name}
        onChange={setName}
        placeholder="Grandma, or The family"
        note="They need no account. This lets them see the album and what is in it."
        autoFocus
      />
      <Problem>{problem}</Problem>
      <div className="line">
        <Button type="submit" variant="primary" isDisabled={!name.trim()}>
          Share it with them
        </Button>
      </div>
    </form>
  );
}
