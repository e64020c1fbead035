import { useEffect, useState } from 'react';
import type { ImportReport } from '#shared/commands/import';
import { count, formatNumber } from '#shared/words';
import { call } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { fileName } from '../../ui/file-name.ts';
import { attempt } from '../../ui/toast.tsx';
import { useOutcome } from './store.ts';
import './outcome.css';

const firstFiles = 5;
const moreFiles = 500;

export function ImportOutcome() {
  const report = useOutcome();
  useEffect(() => {
    void attempt(call('import.resumedReport', {})).then((resumed) => resumed && useOutcome.setState(resumed, true));
  }, []);
  if (!report || report.failed.length + report.warnings.length + report.skipped.length === 0) return null;
  const { added, duplicates, failed, warnings, skipped } = report;
  const close = () => useOutcome.setState(null, true);
  return (
    <Dialog
      wide
      title={
        added.length > 0 ? `Added ${count(new Set(added.map(({ id }) => id)).size, 'item')}` : 'Nothing new was added'
      }
      onClose={close}
      actions={
        <Button variant="primary" autoFocus onPress={close}>
          Done
        </Button>
      }
    >
      <div className="outcome" role="group" aria-label="What became of the files" tabIndex={0}>
        {duplicates.length > 0 && (
          <p className="dim">{count(duplicates.length, 'file was', 'files were')} already here.</p>
        )}
        <Files heading={`${count(failed.length, 'file')} could not be added`} files={failed} />
        <Files heading={`${count(warnings.length, 'file was', 'files were')} added with a warning`} files={warnings} />
        <Files heading={`${count(skipped.length, 'file was', 'files were')} skipped`} files={skipped} />
      </div>
    </Dialog>
  );
}

function Files({ heading, files }: { heading: string; files: ImportReport['failed'] }) {
  const [limit, setLimit] = useState(firstFiles);
  if (files.length === 0) return null;
  return (
    <section>
      <h3>{heading}</h3>
      <ul>
        {files.slice(0, limit).map(({ file, reason }, index) => (
          <li key={index}>
            <span title={file}>{fileName(file)}</span>
            <span className="dim">{reason}</span>
          </li>
        ))}
      </ul>
      {files.length > limit && (
        <LinkButton onPress={() => setLimit(limit + moreFiles)}>
          Show {formatNumber(Math.min(moreFiles, files.length - limit))} more
        </LinkButton>
      )}
    </section>
  );
}
