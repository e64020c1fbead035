import { ShieldAlert, ShieldCheck } from 'lucide-react';
import type { Usage } from '#shared/commands/stores';
import { count, formatBytes } from '#shared/words';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { useCall } from '../../ui/use-call.ts';
import { openDialog } from '../library/store.ts';
import { Limits } from './limits.tsx';
import { openStorage, showItems } from './open.ts';
import { Running } from './running.tsx';

const parts = {
  videos: 'Videos',
  photos: 'Photos',
  standIns: 'Stand-ins for offloaded originals',
  versions: 'Earlier versions',
  trash: 'Trash',
  cache: 'Previews',
  catalogue: 'Catalogue and its backups',
};

function Shares({ here }: { here: Usage['here'] & { cache: number } }) {
  const shares = Object.entries(parts)
    .map(([key, name]) => ({ key, name, bytes: here[key as keyof typeof parts] }))
    .filter(({ bytes }) => bytes > 0);
  return (
    <>
      <div className="room-bar" aria-hidden>
        {shares.map(({ key, bytes }) => (
          <span key={key} className={`room-${key}`} style={{ flexGrow: bytes }} />
        ))}
      </div>
      <dl className="room-key">
        {shares.map(({ key, name, bytes }) => (
          <div key={key}>
            <dt className={`room-${key}`}>{name}</dt>
            <dd>{formatBytes(bytes)}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function Copies({ oneCopy: { items, bytes } }: Usage) {
  if (items === 0) return <Notice icon={ShieldCheck}>Every item has a second copy.</Notice>;
  return (
    <Notice icon={ShieldAlert}>
      <strong>
        {count(items, 'item has', 'items have')} only one copy ({formatBytes(bytes)}).
      </strong>
      <div className="line">
        If its disk fails, {items === 1 ? 'it is' : 'they are'} gone.
        <LinkButton onPress={() => showItems('copies<2 -kind:clip')}>Show {items === 1 ? 'it' : 'them'}</LinkButton>
        <LinkButton onPress={() => openStorage('stores')}>Back up</LinkButton>
      </div>
    </Notice>
  );
}

export function Room() {
  const usage = useCall('storage.usage', {});
  const cache = useCall('storage.cache', {}, ['changed']) ?? 0;
  if (!usage) return null;
  const { here, freeBytes, offloaded, inPlace, largest } = usage;
  const total = Object.values(here).reduce((sum, bytes) => sum + bytes, cache);
  return (
    <>
      <h3>
        The library takes {formatBytes(total)} in all{' '}
        <span className="dim">· {formatBytes(freeBytes)} free on its disk</span>
      </h3>
      <Shares here={{ ...here, cache }} />
      {offloaded.items > 0 && (
        <p>
          {count(offloaded.items, 'original is', 'originals are')} offloaded ({formatBytes(offloaded.bytes)}).{' '}
          <LinkButton onPress={() => showItems('availability:offloaded -kind:clip')}>Show them</LinkButton>
        </p>
      )}
      {inPlace.items > 0 && (
        <p className="dim">
          {count(inPlace.items, 'file was', 'files were')} left in place, outside the library (
          {formatBytes(inPlace.bytes)}).
        </p>
      )}
      {largest.length + offloaded.items + inPlace.items > 0 && <Copies {...usage} />}
      <Running kind="transfer" />
      <Limits counted={usage.counted} />
      {largest.length > 0 && (
        <table className="table" aria-label="Largest originals here">
          <thead>
            <tr>
              <th className="table-rest">Largest originals here</th>
              <th>Size</th>
              <th>Copies</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {largest.map(({ id, title, bytes, copies }) => (
              <tr key={id}>
                <td className="table-rest ellipsis">
                  <LinkButton onPress={() => showItems(`id:${id}`)}>{title || 'Untitled'}</LinkButton>
                </td>
                <td className="storage-figure">{formatBytes(bytes)}</td>
                <td>{copies}</td>
                <td className="table-tight">
                  <Button
                    variant="quiet"
                    aria-label={`Offload ${title}…`}
                    onPress={() => openDialog({ kind: 'offload', ids: [id] })}
                  >
                    Offload…
                  </Button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
