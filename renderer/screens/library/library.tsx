import { useEffect, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { toFailure } from '#shared/refusal';
import { count as counted } from '#shared/words';
import { Progress } from '../../ui/progress.tsx';
import { AlbumHeader, AlbumPicker } from '../album/album-header.tsx';
import { DeleteAlbumDialog } from '../album/delete-album.tsx';
import { StoryEditor } from '../album/story-editor.tsx';
import { AlbumInspector } from '../album/album-inspector.tsx';
import { UndatedBar } from '../curate/entry.tsx';
import { TidyDialog } from '../filing/tidy-dialog.tsx';
import { ErrorBoundary, Trouble } from '../frame/error-boundary.tsx';
import { focusItems } from '../frame/focus.ts';
import { Guidance } from '../frame/guidance.tsx';
import { Inspector } from '../inspector/inspector.tsx';
import { PanelDock } from '../inspector/panels.tsx';
import { MapDialogs, MapPane } from '../map/map-pane.tsx';
import { MissingPrograms } from '../programs/programs.tsx';
import { FilterPanel } from '../search/filter-panel.tsx';
import { FoundBar } from '../search/found-bar.tsx';
import { PhotoEditor } from '../photo/editor.tsx';
import { ScanDialog } from '../scan/scan-dialog.tsx';
import { LabelDialog } from '../search/label-dialog.tsx';
import { MergeDialog } from '../terms/merge-dialog.tsx';
import { TagCloud, TermHeader, TermInspector } from '../terms/term-page.tsx';
import { useOutcome } from '../review/store.ts';
import { Sidebar } from '../sidebar/sidebar.tsx';
import { refreshSidebar, useSidebar } from '../sidebar/store.ts';
import { OffloadDialog } from '../storage/store-dialogs.tsx';
import { Tapes } from '../tapes/tapes.tsx';
import { ShiftDialog } from '../versions/versions.tsx';
import { useTrailing } from '../viewer/use-trailing.ts';
import { Viewer } from '../viewer/viewer.tsx';
import { Arrivals } from '../watch/arrivals.tsx';
import { Empty } from './empty.tsx';
import { Items } from './items.tsx';
import { onLibraryKey } from './keys.ts';
import { placeName } from './place.ts';
import { usePreferences } from './preferences.ts';
import { PutDialog } from './put-dialog.tsx';
import { refreshRows, useRowsFailure } from './rows.ts';
import { Splitter } from './splitter.tsx';
import { closeDialog, closeViewer, refreshLibrary, selectionOf, showsTapes, targets, useLibrary } from './store.ts';
import { Toolbar } from './toolbar.tsx';
import { EmptyTrashDialog, TrashBar, TrashTapeDialog } from './trash.tsx';
import './library.css';

function retry() {
  refreshLibrary();
  refreshRows();
  refreshSidebar();
}

function Heading() {
  const found = useLibrary((state) => state.found);
  const asking = useLibrary((state) => state.asking);
  const tapes = useSidebar((state) => state.overview?.counts.tapes ?? 0);
  const count = showsTapes({ found }) ? tapes : (found?.ids.length ?? 0);
  return (
    <h1 className="visually-hidden" aria-live="polite" aria-busy={asking}>
      {found ? `${placeName(found.place)}, ${counted(count, 'item')}` : 'Library'}
    </h1>
  );
}

function Contents() {
  const found = useLibrary((state) => state.found);
  const findFailure = useLibrary((state) => state.failure);
  const rowsFailure = useRowsFailure();
  const filtersOpen = usePreferences((state) => state.filtersOpen);
  const failure = findFailure ?? (rowsFailure ? toFailure(rowsFailure) : null);

  if (failure) return <Trouble detail={failure.message} onRetry={retry} />;
  if (!found) {
    return (
      <div className="library-loading">
        <Progress label="Loading" fraction={null} />
      </div>
    );
  }
  if (showsTapes({ found })) return <Tapes />;
  return (
    <>
      {found.place.kind === 'trash' && <TrashBar />}
      {found.place.kind === 'album' && <AlbumHeader id={found.place.id} />}
      {found.place.kind === 'term' && <TermHeader id={found.place.id} />}
      {found.place.kind === 'taxonomy' && <TagCloud place={found.place} />}
      {found.place.kind === 'undated' && <UndatedBar />}
      {filtersOpen && <FilterPanel found={found} />}
      <MapPane />
      {found.search && found.ids.length > 0 && <FoundBar found={found} />}
      {found.ids.length > 0 ? <Items found={found} /> : <Empty found={found} />}
    </>
  );
}

/** Closed, it still looks after the panels that were moved to the main area. */
function Details() {
  const { inspectorWidth: width, inspectorOpen, panels } = usePreferences();
  const { viewing, cursor, selected, found } = useLibrary(
    useShallow((state) => ({
      viewing: state.viewing,
      cursor: state.cursor,
      selected: state.selected,
      found: state.found,
    })),
  );
  const chosen = useMemo(() => targets({ viewing, cursor, selected, found }), [viewing, cursor, selected, found]);
  const ids = useTrailing(chosen, viewing);
  const inspector = useMemo(() => <Inspector ids={ids} />, [ids]);
  const place = ids.length === 0 ? found?.place : undefined;
  if (!inspectorOpen && !Object.values(panels).some(({ main }) => main)) return null;
  return (
    <aside className="details-pane" style={{ width }} aria-label="Details" hidden={!inspectorOpen}>
      <ErrorBoundary>
        {place?.kind === 'term' ? (
          <TermInspector id={place.id} />
        ) : place?.kind === 'album' ? (
          <AlbumInspector id={place.id} />
        ) : (
          inspector
        )}
      </ErrorBoundary>
      <Splitter pane="inspectorWidth" />
    </aside>
  );
}

function Dialogs() {
  const dialog = useLibrary((state) => state.dialog);
  if (!dialog) return null;
  if (dialog.kind === 'trash-tape') return <TrashTapeDialog {...dialog} />;
  if (dialog.kind === 'offload') return <OffloadDialog ids={dialog.ids} onClose={closeDialog} />;
  if (dialog.kind === 'tidy') return <TidyDialog what={{ selection: selectionOf(dialog.ids) }} onClose={closeDialog} />;
  if (dialog.kind === 'photo') return <PhotoEditor {...dialog} />;
  if (dialog.kind === 'scans') return <ScanDialog ids={dialog.ids} />;
  if (dialog.kind === 'shift') return <ShiftDialog {...dialog} />;
  if (dialog.kind === 'merge') return <MergeDialog {...dialog} onClose={closeDialog} />;
  if (dialog.kind === 'pick') return <AlbumPicker id={dialog.album} />;
  if (dialog.kind === 'story') return <StoryEditor id={dialog.album} />;
  if (dialog.kind === 'delete-album') return <DeleteAlbumDialog {...dialog} />;
  if (dialog.kind === 'labels') return <LabelDialog onClose={closeDialog} />;
  return dialog.kind === 'empty-trash' ? <EmptyTrashDialog /> : <PutDialog {...dialog} />;
}

/** While it is `covered` it keeps its place, and takes no keys. */
export function LibraryScreen({ covered }: { covered: boolean }) {
  const sidebarOpen = usePreferences((state) => state.sidebarOpen);
  const viewing = useLibrary((state) => state.viewing);
  const hasItems = useLibrary((state) => Boolean(state.found?.ids.length));
  const inDialog = useLibrary((state) => state.dialog !== null);
  // An import's report opens as the review goes, so it has nothing to give the focus back to.
  const outcome = useOutcome();
  const tapes = useLibrary(showsTapes);

  useEffect(() => {
    useLibrary.setState({ covered });
    if (covered) return closeViewer();
    window.addEventListener('keydown', onLibraryKey);
    return () => window.removeEventListener('keydown', onLibraryKey);
  }, [covered]);
  // Whatever had the focus may just have gone, and the keys should still work.
  useEffect(() => {
    if (!inDialog && !covered && (viewing || document.activeElement === document.body)) focusItems();
  }, [viewing, hasItems, inDialog, outcome, covered]);

  return (
    <div className={covered ? 'library library-covered' : 'library'} inert={covered}>
      <div className="library-stage">
        <div className={viewing ? 'library-browse library-covered' : 'library-browse'}>
          {sidebarOpen && <Sidebar />}
          <main className="library-main">
            <Heading />
            <Toolbar />
            <MissingPrograms />
            <Guidance />
            <Contents />
            {!viewing && <PanelDock />}
            <Arrivals />
          </main>
        </div>
        {viewing && <Viewer />}
      </div>
      {!tapes && <Details />}
      <Dialogs />
      <MapDialogs />
    </div>
  );
}
