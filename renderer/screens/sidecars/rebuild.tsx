import { useEffect, useState } from 'react';
import { type Rebuilt, notRebuilt, rebuiltWords } from '#shared/commands/sidecars';
import { count, formatInstant } from '#shared/words';
import { call, shell } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormDialog } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt, dismissNews } from '../../ui/toast.tsx';
import { FileNotes } from './file-notes.tsx';

interface RebuildProps {
  folder: string;
  onOpened: () => void;
  onClose: () => void;
}

export function RebuildDialog({ folder, onOpened, onClose }: RebuildProps) {
  const [written, setWritten] = useState<string | null>();
  useEffect(() => void attempt(shell('lastSidecars', { folder })).then((at) => setWritten(at ?? null)), [folder]);
  return (
    <FormDialog
      title="Rebuild the library from its files"
      action="Rebuild"
      busy="Reading every file…"
      disabled={written === undefined}
      onSubmit={() => shell('rescueLibrary', { folder, rebuild: true }).then(onOpened)}
      onClose={onClose}
    >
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
      <p className="dim">{notRebuilt}</p>
    </FormDialog>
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
