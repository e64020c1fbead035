import { useEffect, useState } from 'react';
import type { ShellResults } from '#shared/shell';
import { shell } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import './frame.css';

const copy = () => attempt(shell('copyErrorLog', {}).then(() => toast('The error log is copied.')));

export function ErrorLog({ onClose }: { onClose: () => void }) {
  const [log, setLog] = useState<ShellResults['errorLog']>();
  useEffect(() => void attempt(shell('errorLog', {})).then(setLog), []);
  const actions = log?.text && (
    <Button variant="primary" onPress={() => void copy()}>
      Copy the error log
    </Button>
  );
  return (
    <Dialog wide title="Error log" onClose={onClose} actions={actions}>
      <div className="form">
        <p className="dim">
          When something unexpected goes wrong, Homereel notes it here, on this computer. Nothing is ever sent anywhere.
          If you ask someone for help, copy it for them. It may name your files, but holds no keys or passwords.
        </p>
        {log?.text === '' && <p>Nothing has gone wrong so far.</p>}
        {log?.text && (
          <>
            <pre className="error-log" role="log" aria-label="Errors, the newest first" tabIndex={0}>
              {log.text}
            </pre>
            <p className="dim error-log-file">{log.file}</p>
          </>
        )}
      </div>
    </Dialog>
  );
}
