import type { PublishState } from '#shared/commands/publish';
import { call } from '../../api.ts';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useSidebar } from '../sidebar/store.ts';
import { Link } from './link.tsx';

export function Unlisted({ state, site }: { state: PublishState; site: string }) {
  const albums =
    useSidebar(({ overview }) => overview?.albums)?.filter(
      ({ audience, name }) => audience !== 'private' || state.toUnlist.includes(name),
    ) ?? [];
  const links = new Map(Object.entries(state.unlisted));
  return (
    <section className="form" aria-label="Albums for a television">
      <h3>Albums for a television</h3>
      <p>
        A television cannot unlock encrypted video. An album that you tick is also published unencrypted, at a long
        address that cannot be guessed.
      </p>
      <Notice warning>
        That is less private. The host can see it, and so can anyone who learns the address, from a browser’s history or
        a forwarded message. It holds only what all of the album’s guests may see.
      </Notice>
      {albums.length === 0 && <p className="dim">No album is shared yet.</p>}
      {albums.map(({ id, name }) => {
        const [on, link] = [state.toUnlist.includes(name), links.get(name)];
        return (
          <div key={id}>
            <Checkbox checked={on} onChange={(to) => void attempt(call('publish.unlist', { album: name, on: to }))}>
              {name}
              {on !== (link !== undefined) && (
                <span className="dim">{on ? 'Gets its address' : 'Comes down'} at the next publish</span>
              )}
            </Checkbox>
            {on && link && <Link whose={name} site={site} link={link} />}
          </div>
        );
      })}
    </section>
  );
}
