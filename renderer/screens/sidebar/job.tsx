import { X } from 'lucide-react';
import type { Job } from '#shared/events';
import { formatTimeLeft } from '#shared/words';
import { call } from '../../api.ts';
import { IconButton } from '../../ui/button.tsx';
import { Progress } from '../../ui/progress.tsx';
import { attempt } from '../../ui/toast.tsx';

export function RunningJob({ job: { id, label, fraction, secondsLeft } }: { job: Job }) {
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
