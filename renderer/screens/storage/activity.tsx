import { useState } from 'react';
import type { Activity } from '#shared/commands/filing';
import { formatInstant } from '#shared/words';
import { LinkButton } from '../../ui/button.tsx';
import { useCall } from '../../ui/use-call.ts';
import { shortPath } from '../filing/paths.tsx';
import { showItems } from './open.ts';

const page = 100;

function told({ what, from, to }: Activity): string {
  const [source, target] = [from, to].map((path) => path && shortPath(path));
  return {
    added: `Put in ${target}`,
    moved: `${source} → ${target}`,
    found: `Found at ${target}`,
    offloaded: `Offloaded from ${source}`,
    fetched: `Brought back${target ? ` to ${target}` : ''}`,
    'set aside': `What lay in its place was set aside as ${target}`,
  }[what];
}

export function ActivityLog() {
  const [limit, setLimit] = useState(page);
  const entries = useCall('filing.activity', { limit });
  return (
    <>
      <h3>What has happened to your files</h3>
      <p className="dim">To find an item by a path that it once had, or by its link, paste that into the search box.</p>
      {entries?.length === 0 && <p>No file has moved yet.</p>}
      <ol className="storage-rows storage-activity" aria-label="Activity">
        {entries?.map((entry, at) => (
          <li key={at}>
            <time className="dim">{formatInstant(entry.at)}</time>
            <div>
              <LinkButton onPress={() => showItems(`id:${entry.id}`)}>{entry.title || 'Untitled'}</LinkButton>{' '}
              <span className="dim">· {entry.why}</span>
              <p>{told(entry)}</p>
            </div>
          </li>
        ))}
      </ol>
      {entries?.length === limit && <LinkButton onPress={() => setLimit(limit * 2)}>Show earlier ones</LinkButton>}
    </>
  );
}
