import { useState } from 'react';
import { bothQueries } from '#shared/query/clauses';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { LinkButton } from '../../ui/button.tsx';
import { NameDialog } from '../../ui/form.tsx';
import { attempt } from '../../ui/toast.tsx';
import { type Found, goTo } from '../library/store.ts';

/** Says how many were found, and offers to keep the search. */
export function FoundBar({ found: { ids, place, search, within } }: { found: Found }) {
  const [saving, setSaving] = useState<'search' | 'album' | null>(null);
  const query = bothQueries(within, search);

  async function save(name: string) {
    const kind = saving ?? 'search';
    const { id } = await call(kind === 'album' ? 'albums.add' : 'searches.add', { name, query });
    goTo({ kind, id, name });
  }

  return (
    <div className="found-count line">
      <p className="dim">{count(ids.length, 'item')} found</p>
      {place.kind !== 'trash' && (
        <>
          {place.kind === 'search' && (
            <LinkButton
              onPress={() => void attempt(call('searches.edit', { name: place.name, query }).then(() => goTo(place)))}
            >
              Keep in “{place.name}”
            </LinkButton>
          )}
          <LinkButton onPress={() => setSaving('search')}>Save this search</LinkButton>
          <LinkButton onPress={() => setSaving('album')}>Make a smart album</LinkButton>
        </>
      )}
      {saving && (
        <NameDialog
          title={saving === 'album' ? 'New smart album' : 'Save this search'}
          action={saving === 'album' ? 'Make the album' : 'Save'}
          note={`It will always hold whatever this finds: ${query}`}
          onName={save}
          onClose={() => setSaving(null)}
        />
      )}
    </div>
  );
}
