import { CircleCheck, Globe, User, UserPlus, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Extras } from '#shared/commands/export';
import { count, formatBytes, formatNumber, formatTimeLeft } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { CopyLog } from '../../ui/copy-log.tsx';
import { NameDialog } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Progress } from '../../ui/progress.tsx';
import { Select } from '../../ui/select.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { useJob } from '../review/use-job.ts';
import { useSidebar } from '../sidebar/store.ts';
import { type Way, useShare } from './store.ts';
import { guestNamed } from './who-for.tsx';

/** No name is empty or blank. */
const thePublic = '';
const someoneNew = ' ';

export function ViewerSelect({
  label,
  value,
  onChange,
  offersNew = false,
}: {
  label: string;
  value: string | null;
  onChange: (viewer: string | null) => void;
  offersNew?: boolean;
}) {
  const [adding, setAdding] = useState(false);
  const guests = useCall('guests.list', {})?.toSorted((a, b) => Number(b.isGroup) - Number(a.isGroup)) ?? [];
  const options = [
    { value: thePublic, label: 'The public', icon: Globe, detail: 'Only what is public' },
    ...guests.map(({ name, isGroup, members, seesEverything }) => ({
      value: name,
      label: name,
      icon: isGroup ? Users : User,
      detail: seesEverything ? 'Sees everything, private things included' : members.join(', '),
    })),
    ...(offersNew ? [{ value: someoneNew, label: 'Someone new…', icon: UserPlus }] : []),
  ];
  return (
    <>
      <Select
        label={label}
        options={options}
        value={value ?? thePublic}
        onChange={(name) => (name === someoneNew ? setAdding(true) : onChange(name || null))}
      />
      {adding && (
        <NameDialog
          title="New guest"
          action="Add the guest"
          onName={async (name) => onChange(await guestNamed(name))}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}

interface ExtrasProps {
  extras: Extras;
  onChange: (extras: Extras) => void;
  offersOriginals?: boolean;
}

export function ExtraOptions({ extras, onChange, offersOriginals = true }: ExtrasProps) {
  const hasStacks = useSidebar((state) => state.overview?.hasStacks);
  return (
    <div>
      <Checkbox checked={extras.positions} onChange={(positions) => onChange({ ...extras, positions })}>
        Say where each was taken
      </Checkbox>
      {hasStacks && (
        <Checkbox checked={extras.stacks} onChange={(stacks) => onChange({ ...extras, stacks })}>
          Whole stacks, not only their tops
        </Checkbox>
      )}
      {offersOriginals && (
        <Checkbox checked={extras.originals} onChange={(originals) => onChange({ ...extras, originals })}>
          Offer the originals for download
        </Checkbox>
      )}
      {offersOriginals && extras.originals && (
        <Notice warning>
          Originals go just as they are. They may hold where they were taken, the camera’s serial number, old keywords
          and parts that you cropped away.
        </Notice>
      )}
    </div>
  );
}

function Running({ way }: { way: Way }) {
  const job = useJob(way === 'copy' ? 'export' : 'publish');
  const facts = [
    job?.total ? `${formatNumber(job.done)} of ${formatNumber(job.total)}` : 'Starting',
    job?.secondsLeft != null && formatTimeLeft(job.secondsLeft),
  ];
  return (
    <>
      <div className="share-progress">
        <span className="dim">{facts.filter(Boolean).join(' · ')}. You can close this and go on working.</span>
        <Progress label={way === 'copy' ? 'Exporting' : 'Publishing'} fraction={job?.total ? job.fraction : null} />
      </div>
      <Button isDisabled={!job} onPress={() => job && attempt(call('jobs.cancel', { id: job.id }))}>
        Stop
      </Button>
    </>
  );
}

/** The size and the button, or the progress in their place. */
export function Foot({ size, children }: { size: number | undefined; children: ReactNode }) {
  const running = useShare((share) => share.running);
  return (
    <div className="share-foot">
      {running ? (
        <Running way={running} />
      ) : (
        <>
          <span className="share-progress dim">{size !== undefined && `About ${formatBytes(size)}`}</span>
          {children}
        </>
      )}
    </div>
  );
}

export function Outcome({ way, children }: { way: Way; children: ReactNode }) {
  const outcome = useShare((share) => share.outcome);
  if (outcome?.way !== way) return null;
  const { report, problem } = outcome;
  if (!report) return <Notice warning>{problem}</Notice>;
  const troubles = [...report.failed.map(({ title, reason }) => `${title}: ${reason}`), ...report.warnings];
  return (
    <div className="form" role="status">
      <Notice icon={CircleCheck}>{children}</Notice>
      {troubles.length > 0 && (
        <Notice warning>
          {report.failed.length > 0 && (
            <strong>{count(report.failed.length, 'item was', 'items were')} left out.</strong>
          )}
          <ul className="misfits" tabIndex={0} aria-label="What went wrong">
            {troubles.slice(0, 200).map((words, at) => (
              <li key={at}>{words}</li>
            ))}
          </ul>
          <CopyLog beside={troubles} />
        </Notice>
      )}
    </div>
  );
}
