import { BookImage, Share2, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import { NewAlbum } from '../album/new-album.tsx';
import { goTo, openDialog, useLibrary } from '../library/store.ts';
import { openShare, useShare } from '../share/store.ts';
import { useSidebar } from '../sidebar/store.ts';
import { guide, useGuided } from './guided.ts';
import { SampleStrip } from './sample.tsx';
import { Strip } from './strip.tsx';

/** Leads from a new library's first import to an album, and to sharing that. */
function NextStep() {
  const overview = useSidebar((state) => state.overview);
  const shared = useShare((share) => share.outcome?.report !== undefined);
  // These have a strip of their own, and a job that is not this one.
  const elsewhere = useLibrary(({ place }) => place.kind === 'trash' || place.kind === 'undated');
  const [naming, setNaming] = useState(false);
  useEffect(() => void (shared && guide(false)), [shared]);
  if (elsewhere || !overview || overview.counts.everything === 0) return null;

  const albums = overview.albums.filter(({ smart }) => !smart);
  const filled = overview.albums.find(({ count }) => count > 0);
  const [empty] = albums;
  const hide = (
    <IconButton label="Hide these tips" onPress={() => guide(false)}>
      <X size={14} />
    </IconButton>
  );
  function fill() {
    if (!empty) return setNaming(true);
    goTo({ kind: 'album', id: empty.id, name: empty.name });
    openDialog({ kind: 'pick', album: empty.id });
  }
  return (
    <>
      {filled ? (
        <Strip icon={Share2} title="Last step: share it" text="Nobody sees anything until you say so.">
          <Button onPress={() => openShare({ way: 'copy', album: filled.name })}>
            <span className="ellipsis">Share {filled.name}…</span>
          </Button>
          {hide}
        </Strip>
      ) : (
        <Strip icon={BookImage} title="Next: an album" text="Gather the ones that you want to show.">
          <Button onPress={fill}>
            <span className="ellipsis">{empty ? `Fill ${empty.name}…` : 'Make an album…'}</span>
          </Button>
          {hide}
        </Strip>
      )}
      {naming && <NewAlbum onClose={() => setNaming(false)} />}
    </>
  );
}

export function Guidance() {
  const guided = useGuided();
  return (
    <>
      <SampleStrip />
      {guided && <NextStep />}
    </>
  );
}
