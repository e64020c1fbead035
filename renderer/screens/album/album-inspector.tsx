import { count } from '#shared/words';
import { DateField } from '../../ui/date-field.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { Segments } from '../../ui/segments.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt } from '../../ui/toast.tsx';
import { AudienceForm } from '../guests/audience-form.tsx';
import { Panels } from '../inspector/panels.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { Terms } from '../inspector/terms.tsx';
import { ItemChip } from '../picker/item-chip.tsx';
import { useSidebar } from '../sidebar/store.ts';
import { editAlbum, useAlbum } from './use-album.ts';

const orders = [
  { value: 'by-hand', label: 'By hand' },
  { value: 'by-date', label: 'By date' },
] as const;

/** Takes the inspector's place while nothing is selected. */
export function AlbumInspector({ id }: { id: number }) {
  const album = useAlbum(id);
  const shown = useSidebar((state) => state.overview?.albums.find((each) => each.id === id)?.count);
  if (!album) return null;
  const key = `album-${id}`;
  const edit = (changes: Parameters<typeof editAlbum>[1]) => editAlbum(id, changes);
  const link = (words: string, changes: Parameters<typeof edit>[0]) => (
    <LinkButton onPress={() => void attempt(edit(changes))}>{words}</LinkButton>
  );
  const terms = Object.entries(album.terms).map(
    ([taxonomy, paths]) => [taxonomy, paths.map((path) => ({ path, count: 1, home: 0 }))] as const,
  );
  return (
    <div className="inspector">
      <div className="inspector-fields">
        <div className="inspector-head">
          <h2>This {album.query === null ? 'album' : 'smart album'}</h2>
          <span className="dim ellipsis">{count(shown ?? album.items.length, 'item')}</span>
        </div>
        <Labelled label="Title">
          <TextField label="Title" draftKey={`${key}/name`} value={album.name} onSave={(name) => edit({ name })} />
        </Labelled>
        <Labelled label="Date">
          <DateField label="Date" draftKey={`${key}/date`} value={album.date} onSave={(date) => edit({ date })} />
        </Labelled>
        <AudienceForm
          label="Who can see this album"
          audience={album.audience}
          guests={album.guests.map((name) => ({ name, count: 1 }))}
          total={1}
          onEdit={edit}
        />
        {album.query === null ? (
          <Labelled label="Order">
            <Segments
              label="Order"
              options={orders}
              value={album.order}
              onChange={(order) => void attempt(edit({ order }))}
            />
          </Labelled>
        ) : (
          <Labelled label="Holds what this search finds" aside={link('Keep these', { query: null })}>
            <TextField
              multiline
              label="Its search"
              draftKey={`${key}/query`}
              value={album.query}
              onSave={(query) => edit({ query })}
            />
          </Labelled>
        )}
        <Labelled label="Cover" aside={album.cover !== null && link('Use the first', { cover: null })}>
          {album.cover === null ? (
            <p className="dim">The first picture. Right-click another to use that.</p>
          ) : (
            <ItemChip id={album.cover} />
          )}
        </Labelled>
        <Terms
          target={{ key, edit }}
          held={{ count: 1, terms: Object.fromEntries(terms) }}
          takes={({ albums }) => albums}
        />
      </div>
      <Panels on="album" ids={[id]} draftKey={key} />
    </div>
  );
}
