import { useEffect, useState } from 'react';
import { type Rebuilt, notRebuilt, rebuiltWords } from '#shared/commands/sidecars';
import { count, formatInstant } from '#shared/words';
import { call, shell } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Problem, useSubmit } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt, dismissNews } from '../../ui/toast.tsx';
import { Making } from '../frame/making.tsx';
import { FileNotes } from './file-notes.tsx';

interface RebuildProps {
  folder: string;
  /** When its sidecars were written; null if its own file is not there. */
  written: string | null;
  onOpened: () => void;
  onClose: () => void;
}

export function RebuildDialog({ folder, written, onOpened, onClose }: RebuildProps) {
  const { busy, problem, submit } = useSubmit(() => shell('rescueLibrary', { folder, rebuild: true }).then(onOpened));
  const actions = !busy && (
    <>
      <Problem>{problem}</Problem>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" onPress={() => submit()}>
        Rebuild
      </Button>
    </>
  );
  return (
    <Dialog title="Rebuild the library from its files" actions={actions} onClose={() => busy || onClose()}>
      <div className="form">
        {written && (
          <p>
            Titles, dates, people, tags, albums, stories, clips, comments and guests come back from the sidecars, which
            were last written on {formatInstant(written)}. No photo or video is changed or deleted.
          </p>
        )}
        {written === null && (
          <Notice warning>
            This library’s own file, with its albums, stories and guests, is not there. Your photos and videos come back
            as private, with only what they and any sidecars say of them.
          </Notice>
        )}
        {busy ? <Making label="Rebuilding" /> : <p className="dim">{notRebuilt}</p>}
      </div>
    </Dialog>
  );
}

/** Finishes a rebuild, and says how it went. */
export function RebuildReport() {
  const [report, setReport] = useState<Rebuilt | null>(null);
  useEffect(() => void attempt(call('rebuild.finish', {})).then((given) => setReport(given ?? null)), []);
  useEffect(() => void (report && dismissNews()), [report]);
  if (!report) return null;
  function close() {
    setReport(null);
    void attempt(call('rebuild.dismiss', {}));
  }
  return (
    <Dialog
      wide
      title="The library has been rebuilt"
      onClose={close}
      actions={
        <Button variant="primary" autoFocus onPress={close}>
          Done
        </Button>
      }
    >
      <div className="form rebuilt">
        {rebuiltWords(report).map((line) => (
          <p key={line}>{line}</p>
        ))}
        <p className="dim">{notRebuilt}</p>
        <FileNotes heading={(n) => `${count(n, 'file')} could not be used`} notes={report.problems} />
      </div>
    </Dialog>
  );
}
