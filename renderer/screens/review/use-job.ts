import { useEffect, useState } from 'react';
import type { Job } from '#shared/events';
import { call, listen } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';

export function useJob(kind: Job['kind']): Job | undefined {
  const [jobs, setJobs] = useState<Job[] | null>(null);
  useEffect(() => {
    void attempt(call('jobs.list', {})).then((first) => setJobs((newer) => newer ?? first ?? null));
    return listen((event) => {
      if (event.type === 'jobs') setJobs(event.jobs);
    });
  }, []);
  return jobs?.find((job) => job.kind === kind);
}
