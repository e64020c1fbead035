import { useState } from 'react';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Progress } from '../../ui/progress.tsx';
import { attempt } from '../../ui/toast.tsx';
import { howFar } from './reading.tsx';
import { useJob } from './use-job.ts';

export function Adding() {
  const job = useJob('import.add');
  const [stopping, setStopping] = useState(false);

  function stop() {
    if (!job) return;
    setStopping(true);
    void attempt(call('jobs.cancel', { id: job.id }));
  }

  return (
    <div className="review-adding">
      <h1>Adding to your library</h1>
      <Progress label="Adding to your library" fraction={job?.fraction ?? null} />
      <p>{stopping ? 'Stopping…' : job ? `${job.label}: ${howFar(job)}` : 'Getting ready…'}</p>
      <p className="dim">If you stop, what has been added stays, and the rest waits in the review.</p>
      <Button isDisabled={!job || stopping} onPress={stop}>
        Stop
      </Button>
    </div>
  );
}
