import { FolderOpen, Search } from 'lucide-react';
import { useState } from 'react';
import type { Item } from '#shared/item';
import { showPosition } from '#shared/map/coordinates';
import { foldName } from '#shared/term-path';
import { count, cutText, formatBytes, formatDuration, formatNumber } from '#shared/words';
import { shell } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { fileName } from '../../ui/file-name.ts';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { TapeFiles } from '../tape-files/tape-files.tsx';
import { Versions } from '../versions/versions.tsx';

type Fact = [label: string, value: string];

const firstFacts = 200;
const longestValue = 2_000;

function cameraOf({ make, model }: Item) {
  const brand = make?.split(' ')[0]?.toLowerCase();
  return brand && model?.toLowerCase().startsWith(brand) ? model : [make, model].filter(Boolean).join(' ');
}

function factsOf(item: Item): Fact[] {
  const { width, height, duration, lat, lon } = item;
  const pixels = width && height ? `${formatNumber(width)} × ${formatNumber(height)} · ` : '';
  const facts: Fact[] = [
    ['Size', pixels + formatBytes(item.bytes)],
    ['Length', duration === null ? '' : formatDuration(duration)],
    ['Camera', cameraOf(item)],
    ['Position', lat === null || lon === null ? '' : showPosition({ lat, lon })],
    ['Came as', item.originalName],
    [
      { missing: 'Missing from', offloaded: 'Belongs at', local: item.inPlace ? 'Left at' : 'Kept at' }[
        item.availability
      ],
      item.path,
    ],
    ['In stores', item.stores.join(', ')],
    ['Kept with', item.companions.map(fileName).join('\n')],
  ];
  return facts.filter(([, value]) => value);
}

function Facts({ facts, className }: { facts: Fact[]; className: string }) {
  return (
    <dl className={className}>
      {facts.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value.length > longestValue ? `${cutText(value, longestValue)}…` : value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function FilePanel({ item }: { item: Item }) {
  return (
    <>
      <Facts className="facts" facts={factsOf(item)} />
      <Button
        isDisabled={item.availability !== 'local'}
        onPress={() => void attempt(shell('showInFolder', { id: item.id }))}
      >
        <FolderOpen size={15} />
        Show in folder
      </Button>
      {!item.clip && !item.trashed && (item.madeOf ? <TapeFiles item={item} /> : <Versions item={item} />)}
      <AllMetadata id={item.id} />
    </>
  );
}

function AllMetadata({ id }: { id: number }) {
  const metadata = useCall('items.show', { item: id }, ['facts'])?.metadata;
  const [filter, setFilter] = useState('');
  const [limit, setLimit] = useState(firstFacts);
  if (!metadata) return null;

  const all = Object.entries(metadata).map(([label, value]): Fact => [label, [value].flat().join(', ')]);
  if (all.length === 0) return <p className="dim">The file says nothing more about itself.</p>;
  const words = foldName(filter).split(/\s+/);
  const found = all.filter((fact) => words.every((word) => foldName(fact.join(' ')).includes(word)));

  return (
    <>
      <label className="box">
        <Search size={14} />
        <input
          aria-label="Search the file’s details"
          placeholder={`Search ${count(all.length, 'detail')} in the file`}
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      </label>
      {found.length === 0 ? (
        <p className="dim">No detail matches that.</p>
      ) : (
        <Facts className="metadata" facts={found.slice(0, limit)} />
      )}
      {found.length > limit && (
        <LinkButton onPress={() => setLimit(Infinity)}>Show {formatNumber(found.length - limit)} more</LinkButton>
      )}
    </>
  );
}
