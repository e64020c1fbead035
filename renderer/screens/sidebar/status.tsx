import { Clock, HardDrive, X } from 'lucide-react';
import { useState } from 'react';
import type { BlockedMove } from '#shared/commands/library';
import type { Job } from '#shared/events';
import { formatBytes, formatTimeLeft, count as counted } from '#shared/words';
import { call } from '../../api.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Progress } from '../../ui/progress.tsx';
import { attempt } from '../../ui/toast.tsx';
import { refreshSidebar, useSidebar } from './store.ts';

const listed = 50;

function RunningJob({ job: { id, label, fraction, secondsLeft } }: { job: Job }) {
  return (
    <div className="sidebar-job">
      <span className="ellipsis dim">{secondsLeft === null ? label : `${label} · ${formatTimeLeft(secondsLeft)}`}</span>
      <IconButton label={`Stop: ${label}`} onPress={() => attempt(call('jobs.cancel', { id }))}>
        <X size={13} />
      </IconButton>
      <Progress label={label} fraction={fraction} />
    </div>
  );
}

function Blocked({ moves }: { moves: BlockedMove[] }) {
  const [open, setOpen] = useState(false);
  const title = `${counted(moves.length, 'file')} waiting to move`;
  const retry = () => attempt(call('library.settle', {})).then(refreshSidebar);
  return (
    <>
      <Button variant="quiet" className="sidebar-blocked" onPress={() => setOpen(true)}>
        <Clock size={15} />
        <span className="ellipsis">{title}</span>
      </Button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)} actions={<Button onPress={retry}>Try now</Button>}>
          <div className="library-dialog">
            <p>Nothing is lost. Each file stays where it is until it can be put in its folder.</p>
            {moves.slice(0, listed).map(({ id, from, reason }) => (
              <p key={id}>
                {from}
                <br />
                <span className="dim">{reason}</span>
              </p>
            ))}
            {moves.length > listed && <p className="dim">And {counted(moves.length - listed, 'other')}.</p>}
          </div>
        </Dialog>
      )}
    </>
  );
}

export function Status() {
  const jobs = useSidebar((state) => state.jobs);
  const blocked = useSidebar((state) => state.blocked);
  const overview = useSidebar((state) => state.overview);
  return (
    <div className="sidebar-status">
      {jobs.map((job) => (
        <RunningJob key={job.id} job={job} />
      ))}
      {blocked.length > 0 && <Blocked moves={blocked} />}
      {overview && (
        <p className="sidebar-disk">
          <HardDrive size={15} />
          <span className="ellipsis">
            {formatBytes(overview.bytes)} here · {formatBytes(overview.freeBytes)} free
          </span>
        </p>
      )}
    </div>
  );
}
