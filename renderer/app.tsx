import { BulkDialogs } from './screens/bulk/bulk.tsx';
import { Curate } from './screens/curate/curate.tsx';
import { useCurating } from './screens/curate/store.ts';
import { DropOverlay } from './screens/frame/drop.tsx';
import { Trouble } from './screens/frame/error-boundary.tsx';
import { ErrorLog } from './screens/frame/error-log.tsx';
import { MakingSample } from './screens/frame/sample.tsx';
import { libraryOpened, loadShell } from './screens/frame/session.ts';
import { Shortcuts } from './screens/frame/shortcuts.tsx';
import { closeOverlay, useFrame } from './screens/frame/store.ts';
import { RecentSteps } from './screens/history/recent-steps.tsx';
import { LibraryScreen } from './screens/library/library.tsx';
import { ImportOutcome, MoveIn, ReviewScreen } from './screens/review/review.tsx';
import { closeSettings } from './screens/settings/open.ts';
import { Settings } from './screens/settings/settings.tsx';
import { Share } from './screens/share/share.tsx';
import { useShare } from './screens/share/store.ts';
import { ViewAs } from './screens/share/view-as.tsx';
import { SheetImport } from './screens/sheets/sheet-import.tsx';
import { RebuildReport } from './screens/sidecars/rebuild.tsx';
import { SimilarScreen } from './screens/similar/similar.tsx';
import { useReviewingSimilar } from './screens/similar/store.ts';
import { Storage } from './screens/storage/storage.tsx';
import { useOpenTape } from './screens/tape/open.ts';
import { SaveVideos } from './screens/tape/save.tsx';
import { TapeScreen } from './screens/tape/tape-screen.tsx';
import { Welcome } from './screens/welcome/welcome.tsx';

export function App() {
  const overlay = useFrame((frame) => frame.overlay);
  return (
    <>
      <Screens />
      <MakingSample />
      {overlay === 'error-log' && <ErrorLog onClose={closeOverlay} />}
    </>
  );
}

function Screens() {
  const { state, review, overlay, failure } = useFrame();
  const tape = useOpenTape();
  const viewAs = useShare((share) => share.viewAs);
  const curating = useCurating();
  const similar = useReviewingSimilar();

  if (failure) return <Trouble detail={failure.message} onRetry={loadShell} />;
  if (!state) return null;
  if (!state.library || overlay === 'open-library') {
    return <Welcome state={state} onOpened={libraryOpened} onCancel={state.library ? closeOverlay : undefined} />;
  }
  return (
    <>
      {review && <ReviewScreen review={review} />}
      {review === null && <LibraryScreen covered={tape !== null || viewAs !== null || curating || similar} />}
      {review === null && curating && <Curate />}
      {review === null && similar && <SimilarScreen />}
      {review === null && tape !== null && !viewAs && (
        <div className="over-library">
          <TapeScreen />
        </div>
      )}
      {review === null && viewAs && <ViewAs {...viewAs} />}
      {review === null && <SheetImport />}
      {review === null && <BulkDialogs />}
      <SaveVideos />
      <ImportOutcome />
      <RebuildReport />
      <DropOverlay />
      {overlay === 'settings' && <Settings onClose={closeSettings} />}
      {overlay === 'history' && <RecentSteps onClose={closeOverlay} />}
      {overlay === 'share' && <Share onClose={closeOverlay} />}
      {overlay === 'storage' && <Storage onClose={closeOverlay} />}
      {overlay === 'move-in' && <MoveIn onClose={closeOverlay} />}
      {overlay === 'shortcuts' && <Shortcuts onClose={closeOverlay} />}
    </>
  );
}
