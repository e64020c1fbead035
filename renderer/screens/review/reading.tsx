import type { Review } from '#shared/commands/import';
import type { Job } from '#shared/events';
import { formatNumber, formatTimeLeft } from '#shared/words';
import { Progress } from '../../ui/progress.tsx';
import { useJob } from './use-job.ts';

/** "164 of 218 · 4 s left" */
export const howFar = ({ done, total, secondsLeft }: Job) =>
  `${formatNumber(done)} of ${formatNumber(total)}${secondsLeft === null ? '' : ` · ${formatTimeLeft(secondsLeft)}`}`;

export function Reading({ review }: { review: Review }) {
  const job = useJob('import.read');
  if (review.stage === 'ready') return null;
  const counted = review.stage === 'reading' && job;
  return (
    <div className="review-reading">
      <span>{counted ? `Read ${howFar(job)}` : review.stage === 'listing' ? 'Looking for files…' : 'Reading…'}</span>
      <Progress label="Reading the files" fraction={counted ? job.fraction : null} />
    </div>
  );
}
