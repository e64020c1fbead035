import { Check, Film, Image, Layers, Paperclip, Play, TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import type { ReviewRow } from '#shared/commands/import';
import { mediaUrl } from '#shared/commands/media';
import { isHidden } from '#shared/fields/definition';
import { showField } from '#shared/fields/show';
import { useSidebar } from '../sidebar/store.ts';
import { roleWords } from '#shared/stacks';
import { showTermPath } from '#shared/term-path';
import { formatBytes, formatDuration } from '#shared/words';
import { Checkbox } from '../../ui/checkbox.tsx';
import { KindIcon } from '../../ui/kind-icon.tsx';
import { attempt } from '../../ui/toast.tsx';
import { editRows, useForm } from './store.ts';

export interface RowProps {
  row: ReviewRow;
  selected: boolean;
}

/** Ticking a selected row ticks the whole selection. */
export function Keep({ row, selected, label }: RowProps & { label: string }) {
  const rows = () => (selected ? [...useForm.getState().selected] : [row.id]);
  return (
    <div className="row-keep">
      <Checkbox label={label} checked={row.keep} onChange={(keep) => void attempt(editRows(rows(), { keep }))} />
    </div>
  );
}

export function Thumbnail({ source, video = false }: { source: string | null; video?: boolean }) {
  const [broken, setBroken] = useState<string | null>(null);
  if (source && source !== broken) {
    return <img src={source} alt="" draggable={false} decoding="async" onError={() => setBroken(source)} />;
  }
  return video ? <Film size={20} /> : <Image size={20} />;
}

const rowThumbnail = (row: ReviewRow) => row.thumbnail && mediaUrl('row', row.id, row.thumbnail);

/** The list handles its clicks and keys, as it does those on the rest of the row. */
export function Picture({ row, selected }: RowProps) {
  const length = row.duration === null ? '' : formatDuration(row.duration);
  return (
    <button className="row-picture" aria-label={`Select ${row.name} ${length}`.trim()} aria-pressed={selected}>
      <Thumbnail source={rowThumbnail(row)} video={row.kind === 'video'} />
      <span className="row-tick">
        <Check size={12} />
      </span>
      {row.kind === 'video' && (
        <span className="row-length">
          <Play size={9} />
          {length}
        </span>
      )}
    </button>
  );
}

export function FileLine({ row }: { row: ReviewRow }) {
  return (
    <span className="row-line" title={row.file}>
      <span className="ellipsis">{row.name}</span>
      <span>· {formatBytes(row.bytes)}</span>
    </span>
  );
}

/** What else there is to know about the file. A warning comes first, and the rest follows in its tooltip. */
export function Remarks({ row }: { row: ReviewRow }) {
  const remarks = [
    row.warning,
    row.madeOf,
    row.removed ? 'You removed it after an earlier import' : row.fromTrash && 'Comes back from the trash',
    row.stack && `${roleWords[row.stack.role]}, stacked with ${row.stack.with.join(', ')}`,
    row.companions.length > 0 && `With ${row.companions.join(', ')}`,
  ].filter(Boolean);
  if (remarks.length === 0) return null;
  const Icon = row.stack ? Layers : Paperclip;
  return (
    <span className={row.warning ? 'row-line row-warning' : 'row-line'} title={remarks.join('\n')}>
      {row.warning ? <TriangleAlert size={12} /> : !row.fromTrash && !row.removed && <Icon size={12} />}
      <span className="ellipsis">{remarks.join(' · ')}</span>
    </span>
  );
}

interface DestinationProps {
  folder: string | null;
  album?: string | null;
  fields?: ReviewRow['fields'];
}

export function Destination({ folder, album, fields = {} }: DestinationProps) {
  const definitions = useSidebar((state) => state.overview?.fields);
  const values = Object.entries(fields)
    .filter(([key]) => !isHidden(key))
    .map(([key, value]) => {
      const field = definitions?.find((each) => each.key === key);
      return `${field?.label ?? key} ${showField(field, value)}`;
    })
    .join(' · ');
  return (
    <span className="row-line">
      {folder && <KindIcon kind="folder" size={12} />}
      {folder && (
        <span className="ellipsis" title={`Folder: ${showTermPath(folder)}`}>
          {showTermPath(folder)}
        </span>
      )}
      {album && <KindIcon kind="album" size={12} />}
      {album && (
        <span className="ellipsis" title={`Album: ${album}`}>
          {album}
        </span>
      )}
      {values && (
        <span className="ellipsis" title={values}>
          {values}
        </span>
      )}
    </span>
  );
}
