import { Clock, HardDrive, ShieldAlert } from 'lucide-react';
import { useState } from 'react';
import type { Output } from '#shared/commands/index';
import type { BlockedMove } from '#shared/commands/library';
import { formatBytes, count as counted } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { CopyLog } from '../../ui/copy-log.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { attempt } from '../../ui/toast.tsx';
import { openStorage } from '../storage/open.ts';
import { RunningJob } from './job.tsx';
import { refreshSidebar, useSidebar } from './store.ts';

const listed = 50;

/** One line at most, and none while all is well. */
function Attention({ notice: { due, problems, waiting } }: { notice: Output<'health.notice'> }) {
  const checking = useSidebar((state) => state.jobs.some(({ kind }) => kind === 'verify'));
  const [words, section] =
    problems > 0
      ? ([`${counted(problems, 'file needs', 'files need')} attention`, 'health'] as const)
      : waiting > 0
        ? ([`${counted(waiting, 'file')} waiting for a store`, 'stores'] as const)
        : ([due && 'Time to check your files', 'health'] as const);
  if (!words || checking) return null;
  return (
    <Button variant="quiet" className="sidebar-blocked" onPress={() => openStorage(section)}>
      <ShieldAlert size={15} />
      <span className="ellipsis">{words}</span>
    </Button>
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
                <span className="dim">
                  {reason}
                  <CopyLog beside={reason} />
                </span>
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
  const notice = useSidebar((state) => state.notice);
  const overview = useSidebar((state) => state.overview);
  return (
    <div className="sidebar-status">
      {jobs.map((job) => (
        <RunningJob key={job.id} job={job} />
      ))}
      {blocked.length > 0 && <Blocked moves={blocked} />}
      {notice && <Attention notice={notice} />}
      {overview && (
        <Button variant="quiet" className="sidebar-blocked sidebar-disk" onPress={() => openStorage()}>
          <span className="visually-hidden">Storage: </span>
          <HardDrive size={15} />
          <span className="ellipsis">
            {formatBytes(overview.bytes)} here · {formatBytes(overview.freeBytes)} free
          </span>
        </Button>
      )}
    </div>
  );
}
