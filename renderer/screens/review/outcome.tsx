import { useEffect, useState } from 'react';
import { type ImportReport, exportNames } from '#shared/commands/import';
import { describeMatching } from '#shared/moving-in';
import { count, formatNumber } from '#shared/words';
import { call } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyLog } from '../../ui/copy-log.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { fileName } from '../../ui/file-name.ts';
import { Notice } from '../../ui/notice.tsx';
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
  if (!report) return null;
  const { added, duplicates, failed, warnings, exports = [] } = report;
  if (failed.length + warnings.length + report.skipped.length + exports.length === 0) return null;
  const withoutMedia = exports.flatMap((each) => each.withoutMedia);
  const records = new Set(withoutMedia.map(({ file, reason }) => `${file} ${reason}`));
  const skipped = report.skipped.filter(({ file, reason }) => !records.has(`${file} ${reason}`));
  const withoutRecord = exports
    .flatMap((each) => each.withoutRecord)
    .map((file) => ({ file, reason: 'It has only what the file itself says.' }));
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
        {exports.map((each) => (
          <section key={each.kind} className="outcome-export">
            <h3>From {exportNames[each.kind]}</h3>
            <p>{describeMatching(each)}</p>
            {each.notes.length > 0 && (
              <Notice>
                {each.notes.map((note, index) => (
                  <p key={index}>{note}</p>
                ))}
              </Notice>
            )}
          </section>
        ))}
        {duplicates.length > 0 && (
          <p className="dim">{count(duplicates.length, 'file was', 'files were')} already here.</p>
        )}
        <Files heading={`${count(failed.length, 'file')} could not be added`} files={failed} />
        <Files
          heading={`${count(withoutMedia.length, 'record has', 'records have')} no photo or video`}
          files={withoutMedia}
        />
        <Files heading={`${count(withoutRecord.length, 'file has', 'files have')} no record`} files={withoutRecord} />
        <Files heading={`${count(warnings.length, 'file was', 'files were')} added with a warning`} files={warnings} />
        <Files heading={`${count(skipped.length, 'file was', 'files were')} skipped`} files={skipped} />
      </div>
    </Dialog>
  );
}

function Files({
  heading,
  files,
}: {
  heading: string;
  files: (ImportReport['failed'][number] & { title?: string | null })[];
}) {
  // "Show 1 more" would take as much room as that one.
  const [limit, setLimit] = useState(files.length === firstFiles + 1 ? files.length : firstFiles);
  if (files.length === 0) return null;
  return (
    <section>
      <h3>{heading}</h3>
      <ul>
        {files.slice(0, limit).map(({ file, title, reason }, index) => (
          <li key={index}>
            <span title={file}>{title ? `${title} (${fileName(file)})` : fileName(file)}</span>
            <span className="dim">
              {reason}
              <CopyLog beside={reason} />
            </span>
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
