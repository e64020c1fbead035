import { Cloud, Ellipsis, HardDrive, Plus, Unplug } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { PendingTransfer, Store } from '#shared/commands/stores';
import { count, formatBytes, formatInstant } from '#shared/words';
import { call } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { FormDialog } from '../../ui/form.tsx';
import { MenuButton } from '../../ui/menu.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt } from '../../ui/toast.tsx';
import { refresh, useCall } from '../../ui/use-call.ts';
import { filterText } from '#shared/query/index';
import { CopyLog } from '../../ui/copy-log.tsx';
import { showItems, transfer } from './open.ts';
import { Running, useRunning } from './running.tsx';
import { StoreDialog } from './store-dialogs.tsx';

const waitingFor = { send: 'be backed up', offload: 'be offloaded', fetch: 'come back' };
const listed = 5;

function Waiting({ pending }: { pending: PendingTransfer[] }) {
  return (
    <Notice warning>
      {pending.slice(0, listed).map(({ action, files, problem }, at) => (
        <p key={at}>
          <strong>
            {count(files, 'file is', 'files are')} waiting to {waitingFor[action]}.
          </strong>{' '}
          {problem}
          <CopyLog beside={problem} />
        </p>
      ))}
      <div className="line">
        <LinkButton
          onPress={() =>
            void transfer(call('transfers.retry', {}), (files) => `Copied ${files}`, 'Nothing was left to copy.')
          }
        >
          Try again
        </LinkButton>
        <LinkButton onPress={() => void attempt(call('transfers.forget', {}))}>Call it off</LinkButton>
      </div>
    </Notice>
  );
}

function StoreCard({
  store: { name, address, remote, atHand, files, bytes, lacks, onlyHere, backedUp },
}: {
  store: Store;
}) {
  const [dialog, setDialog] = useState<'move' | 'remove' | null>(null);
  const busy = useRunning('transfer');
  const Icon = remote ? Cloud : atHand ? HardDrive : Unplug;
  const backUp = () =>
    transfer(
      call('transfers.backUp', { store: name }),
      (sent) => `Backed up ${sent} to ${name}`,
      `${name} is up to date.`,
    );
  const facts = [
    atHand === false && 'Not plugged in',
    `Has ${count(files, 'file')} (${formatBytes(bytes)})`,
    lacks > 0 ? `lacks ${count(lacks, 'file')}` : files > 0 && 'lacks nothing',
    onlyHere > 0 && `the only copy of ${onlyHere}`,
    backedUp ? `backed up ${formatInstant(backedUp)}` : 'no whole backup yet',
  ];
  const menu = [
    { label: 'Show what it has', onAction: () => showItems(filterText('stored', name)) },
    { label: 'It has moved…', onAction: () => setDialog('move') },
    { label: 'Forget it…', onAction: () => setDialog('remove') },
  ];
  return (
    <li className="store" aria-label={name}>
      <Icon size={22} />
      <div>
        <strong>{name}</strong> <span className="storage-address dim">{address}</span>
        <p className="dim">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <Button isDisabled={busy || atHand === false} onPress={backUp}>
        Back up now
      </Button>
      <MenuButton label={`More for ${name}`} iconOnly variant="quiet" items={menu}>
        <Ellipsis size={16} />
      </MenuButton>
      {dialog === 'move' && <StoreDialog moving={name} onClose={() => setDialog(null)} />}
      {dialog === 'remove' && (
        <FormDialog
          title={`Forget ${name}?`}
          action="Forget it"
          danger
          onSubmit={() => call('stores.remove', { name })}
          onClose={() => setDialog(null)}
        >
          <p>Its {count(files, 'file')} will stay where they are, but Homereel will no longer count on them.</p>
        </FormDialog>
      )}
    </li>
  );
}

export function Stores() {
  const stores = useCall('stores.list', {});
  const pending = useCall('transfers.pending', {})?.filter(({ problem }) => problem) ?? [];
  const [adding, setAdding] = useState(false);
  // No event tells of a drive that is plugged in.
  useEffect(() => {
    const timer = setInterval(() => refresh('facts'), 3_000);
    return () => clearInterval(timer);
  }, []);
  return (
    <>
      <h3>Stores</h3>
      <p className="dim">
        A store is another home for your originals: a drive, or storage online. A backup copies the originals and the
        catalogue there, as plain files, and never deletes anything. The whole library can be made again from it.
      </p>
      <Running kind="transfer" />
      {pending.length > 0 && <Waiting pending={pending} />}
      <ul>
        {stores?.map((store) => (
          <StoreCard key={store.id} store={store} />
        ))}
      </ul>
      <div className="line">
        <Button variant={stores?.length === 0 ? 'primary' : 'plain'} onPress={() => setAdding(true)}>
          <Plus size={15} />
          Add a store…
        </Button>
      </div>
      {adding && <StoreDialog onClose={() => setAdding(false)} />}
    </>
  );
}
