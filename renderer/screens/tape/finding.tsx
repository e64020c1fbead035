import { X } from 'lucide-react';
import type { Job } from '#shared/events';
import { formatTimeLeft } from '#shared/words';
import { IconButton } from '../../ui/button.tsx';
import { Progress } from '../../ui/progress.tsx';
import './finding.css';

interface FindingProps {
  /** Undefined while the tape waits its turn. */
  job: Job | undefined;
  label: string;
  onStop: () => void;
}

export function Finding({ job, label, onStop }: FindingProps) {
  const left = job && job.secondsLeft !== null ? ` · ${formatTimeLeft(job.secondsLeft)}` : '…';
  return (
    <div className="finding">
      <span className="dim ellipsis">{job ? `Finding scenes${left}` : 'Waiting its turn'}</span>
      <IconButton label={`Stop finding scenes in ${label}`} onPress={onStop}>
        <X size={15} />
      </IconButton>
      <Progress label={`Finding scenes in ${label}`} fraction={job?.fraction ?? 0} />
    </div>
  );
}
