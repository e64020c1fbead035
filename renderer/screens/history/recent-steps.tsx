import { useState } from 'react';
import { formatInstant } from '#shared/words';
import { LinkButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useCall } from '../../ui/use-call.ts';
import { travel } from '../frame/history.ts';
import './history.css';

const page = 100;

export function RecentSteps({ onClose }: { onClose: () => void }) {
  const [limit, setLimit] = useState(page);
  const steps = useCall('history.steps', { limit, undone: true });
  return (
    <Dialog wide title="History" onClose={onClose}>
      <p className="dim">
        Undoing back to a step takes back that step and all that came after it. You can redo them until you make a new
        change.
      </p>
      {steps?.length === 0 && <p>Nothing has been done in this library yet.</p>}
      <ol className="steps" aria-label="Recent steps">
        {steps?.map(({ step, at, label, state }) => (
          <li key={step}>
            <time className="dim">{formatInstant(at)}</time>
            {state === 'undone' ? <s className="dim">{label}</s> : <span>{label}</span>}
            {state === 'sealed' ? (
              <span className="dim">Can no longer be undone</span>
            ) : (
              <LinkButton onPress={() => void travel(state === 'done' ? 'undo' : 'redo', step)}>
                {state === 'done' ? 'Undo back to here' : 'Redo up to here'}
              </LinkButton>
            )}
          </li>
        ))}
      </ol>
      {steps?.length === limit && <LinkButton onPress={() => setLimit(limit + page)}>Show earlier steps</LinkButton>}
    </Dialog>
  );
}
