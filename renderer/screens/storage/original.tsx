import { HardDrive } from 'lucide-react';
import type { Item } from '#shared/item';
import { LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { call } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';
import { bringBack, openStorage } from './open.ts';

async function lookForIt() {
  openStorage('health');
  await attempt(call('health.mend', {}));
}

/** Says where an item's original is, unless it is simply here. */
export function OriginalNotice({ item: { id, availability, stores } }: { item: Item }) {
  if (availability === 'local') return null;
  if (availability === 'offloaded' && stores.length > 0) {
    return (
      <Notice icon={HardDrive}>
        The original is in {stores.join(' and ')}.
        <LinkButton onPress={() => void bringBack([id])}>Bring the original back</LinkButton>
      </Notice>
    );
  }
  return (
    <Notice warning>
      {availability === 'missing'
        ? 'The file is missing. It may have been moved, or its drive unplugged.'
        : 'The original is missing.'}
      <LinkButton onPress={() => void lookForIt()}>Look for it</LinkButton>
      {stores.length > 0 && (
        <LinkButton onPress={() => void bringBack([id])}>Bring it back from {stores[0]}</LinkButton>
      )}
    </Notice>
  );
}
