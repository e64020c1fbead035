import { FolderClock } from 'lucide-react';
import type { Waiting } from '#shared/commands/watch';
import { count, formatNumber } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { closeOverlay } from '../frame/store.ts';
import './watch.css';

export const useWaiting = () => useCall('watch.waiting', {}, ['review']);

export function openWaiting() {
  closeOverlay();
  void attempt(call('import.putAside', { aside: false }));
}

function describe({ new: fresh, files, from }: Waiting) {
  if (from !== null && fresh > 0) return `${formatNumber(fresh)} new from ${from}`;
  return `${count(files, 'file is', 'files are')} waiting for review`;
}

/** Below the pictures, so that nothing moves under the pointer when it appears. */
export function Arrivals() {
  const waiting = useWaiting();
  if (!waiting) return null;
  return (
    <div className="arrivals">
      <FolderClock size={15} />
      <span className="ellipsis" role="status">
        {describe(waiting)}
      </span>
      <Button onPress={openWaiting}>Review</Button>
    </div>
  );
}
