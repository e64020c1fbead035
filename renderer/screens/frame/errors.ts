import { Refusal, isUnexpected, keepErrorsWith, toFailure } from '#shared/refusal';
import { shell } from '../../api.ts';
import { toastProblem } from '../../ui/toast.tsx';

function tell(error: unknown) {
  const { code, message } = toFailure(error instanceof Error ? error : new Error(String(error)));
  const isStop =
    error instanceof Refusal ? code === 'cancelled' : error instanceof Error && error.name === 'AbortError';
  if (!isStop && (error instanceof Refusal || isUnexpected(message))) toastProblem(message);
}

/** Sends the window's unexpected errors to the log, and tells of those that nothing caught. */
export function watchErrors() {
  keepErrorsWith((details) => void shell('logError', { details }).catch(() => {}));
  // One with no error is the browser's own remark, such as that of a ResizeObserver that is still busy.
  window.addEventListener('error', ({ error }) => error != null && tell(error));
  window.addEventListener('unhandledrejection', ({ reason }) => tell(reason));
}
