import type { Job } from '#shared/events';
import { RunningJob } from '../sidebar/job.tsx';
import { useSidebar } from '../sidebar/store.ts';

export const useRunning = (kind: Job['kind']) => useSidebar((state) => state.jobs.some((job) => job.kind === kind));

/** The dialog covers the sidebar, where jobs are otherwise shown. */
export function Running({ kind }: { kind: Job['kind'] }) {
  const jobs = useSidebar((state) => state.jobs);
  return jobs.filter((job) => job.kind === kind).map((job) => <RunningJob key={job.id} job={job} />);
}
