import { ProgressBar } from 'react-aria-components';
import './progress.css';

/** `fraction` is from 0 to 1, or null while the amount of work is unknown. */
export function Progress({ label, fraction }: { label: string; fraction: number | null }) {
  return (
    <ProgressBar
      className="progress"
      aria-label={label}
      maxValue={1}
      value={fraction ?? 0}
      isIndeterminate={fraction === null}
    >
      <div
        className={fraction === null ? 'progress-fill progress-unknown' : 'progress-fill'}
        style={fraction === null ? undefined : { width: `${fraction * 100}%` }}
      />
    </ProgressBar>
  );
}
