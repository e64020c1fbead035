import { create } from 'zustand';
import type { Job } from '#shared/events';
import { formatTimeLeft } from '#shared/words';
import { Progress } from '../../ui/progress.tsx';

export const useMaking = create<{ job: Job | null }>(() => ({ job: null }));

/** How far the library that is being made or rescued has got. `label` stands in until it says. */
export function Making({ label: first }: { label: string }) {
  const { job } = useMaking();
  const label = job?.label ?? first;
  return (
    <div className="form" role="status">
      <p className="dim">{job?.secondsLeft ? `${label} · ${formatTimeLeft(job.secondsLeft)}` : `${label}…`}</p>
      <Progress label={label} fraction={job?.total ? job.fraction : null} />
    </div>
  );
}
