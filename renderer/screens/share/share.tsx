import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Segments } from '../../ui/segments.tsx';
import { Publish } from '../publish/publish.tsx';
import { openSettings } from '../settings/open.ts';
import { Copy } from './copy.tsx';
import { useShare } from './store.ts';
import './share.css';

const ways = [
  { value: 'copy', label: 'Hand over a copy' },
  { value: 'publish', label: 'Publish on the web' },
] as const;

export function Share({ onClose }: { onClose: () => void }) {
  const way = useShare((share) => share.way);
  return (
    <Dialog large title="Share" onClose={onClose}>
      <div className="line">
        <Segments label="How to share" options={ways} value={way} onChange={(to) => useShare.setState({ way: to })} />
        <Button variant="quiet" className="line-end" onPress={() => openSettings('guests')}>
          Guests…
        </Button>
        <Button variant="quiet" onPress={() => openSettings('site')}>
          Title and menu…
        </Button>
      </div>
      {way === 'copy' ? <Copy /> : <Publish />}
    </Dialog>
  );
}
