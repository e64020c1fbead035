import { Button } from '../../ui/button.tsx';
import { useCall } from '../../ui/use-call.ts';
import { Limits } from './limits.tsx';
import { openStorage } from './open.ts';

export function StorageSettings() {
  const usage = useCall('storage.usage', {});
  return (
    <>
      <h3>Backups and room</h3>
      <p className="dim">A second copy, on another drive or in the cloud, is what keeps your photos safe.</p>
      <div className="line">
        <Button onPress={() => openStorage('stores')}>Set up backups…</Button>
        <Button onPress={() => openStorage('room')}>See what takes room…</Button>
      </div>
      {usage && <Limits counted={usage.counted} />}
    </>
  );
}
