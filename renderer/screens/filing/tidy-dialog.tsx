import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowRight } from 'lucide-react';
import { useRef } from 'react';
import type { PlannedMove } from '#shared/commands/filing';
import type { Input } from '#shared/commands/index';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Progress } from '../../ui/progress.tsx';
import { attempt, toastProblem } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { Path } from './paths.tsx';
import './filing.css';

const rowHeight = 26;

function Moves({ moves }: { moves: PlannedMove[] }) {
  const frame = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- nothing of it is memoised
  const rows = useVirtualizer({
    count: moves.length,
    getScrollElement: () => frame.current,
    estimateSize: () => rowHeight,
  });
  return (
    <div ref={frame} className="moves" role="region" aria-label="Every move" tabIndex={0}>
      <ol style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <li key={index} style={{ top: start, height: rowHeight }}>
            <Path path={moves[index]?.from ?? ''} />
            <ArrowRight size={14} aria-label="goes to" />
            <Path path={moves[index]?.to ?? ''} />
          </li>
        ))}
      </ol>
    </div>
  );
}

async function tidy(what: Input<'filing.tidy'>) {
  const blocked = (await attempt(call('filing.tidy', what)))?.blocked.length;
  if (blocked) toastProblem(`${count(blocked, 'file')} could not be moved yet. The foot of the sidebar says why.`);
}

interface TidyDialogProps {
  what: Input<'filing.tidy'>;
  onClose: () => void;
  onStart?: () => void;
}

/** Shows every move before any is made. */
export function TidyDialog({ what, onClose, onStart }: TidyDialogProps) {
  const { data, error } = useAnswer('filing.preview', what, ['changed']);
  const moves = data?.moves ?? [];
  const newRules = what.template !== undefined;
  function start() {
    onClose();
    onStart?.();
    void tidy(what);
  }
  const actions = (
    <>
      <Button onPress={onClose}>{data && moves.length === 0 && !newRules ? 'Close' : 'Cancel'}</Button>
      {data && (moves.length > 0 || newRules) && (
        <Button variant="primary" onPress={start}>
          {moves.length > 0 ? `Move ${count(moves.length, 'file')}` : 'Use these names'}
        </Button>
      )}
    </>
  );
  return (
    <Dialog wide title="Tidy files" onClose={onClose} actions={actions}>
      {error && <Notice warning>{error.message}</Notice>}
      {!data && !error && <Progress label="Working out the moves" fraction={null} />}
      {data && moves.length === 0 && <p>Every file is where it belongs. Nothing needs to move.</p>}
      {moves.length > 0 && (
        <>
          <p className="dim">Sidecars go with their files, and nothing is overwritten. Undo puts them all back.</p>
          <Moves moves={moves} />
        </>
      )}
    </Dialog>
  );
}
