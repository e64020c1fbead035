import { keepErrorsWith, toFailure } from '#shared/refusal';
import { shell } from '../../api.ts';
import { toastProblem } from '../../ui/toast.tsx';

function tell(thrown: unknown) {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { code, message } = toFailure(error);
  if (code !== 'cancelled' && error.name !== 'AbortError') toastProblem(message);
}

/** Sends the window's unexpected errors to the log, and tells of those that nothing caught. */
export function watchErrors() {
  keepErrorsWith((details) => void shell('logError', { details }).catch(() => {}));
  // One with no error is the browser's own remark, such as that of a ResizeObserver that is still busy.
  window.addEventListener('error', ({ error }) => error != null && tell(error));
  window.addEventListener('unhandledrejection', ({ reason }) => tell(reason));
}
