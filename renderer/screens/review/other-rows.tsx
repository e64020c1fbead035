import { FileQuestion, FileX } from 'lucide-react';
import { exportNames } from '#shared/commands/import';
import { mediaUrl } from '#shared/commands/media';
import { formatDate } from '#shared/dates/index';
import { formatBytes } from '#shared/words';
import { CopyLog } from '../../ui/copy-log.tsx';
import { KindIcon } from '../../ui/kind-icon.tsx';
import { showName } from '../../ui/suggest.ts';
import { useCall } from '../../ui/use-call.ts';
import { chipsOf } from './bar-values.ts';
import { Destination, Keep, Picture, Remarks, type RowProps, Thumbnail } from './row-parts.tsx';

function File({ row }: Pick<RowProps, 'row'>) {
  return (
    <div className="row-cell">
      <span className="row-line">
        <strong className="ellipsis">{row.name}</strong>
        <span>· {formatBytes(row.bytes)}</span>
      </span>
      <span className="row-line" title={row.file}>
        <span className="ellipsis row-path">
          <bdi>{row.file.slice(0, -row.name.length - 1)}</bdi>
        </span>
      </span>
      <Remarks row={row} />
    </div>
  );
}

function ItemHere({ id, title, folder }: { id: number; title: string; folder: string | null }) {
  const item = useCall('items.get', { ids: [id] })?.[0];
  return (
    <div className="row-here">
      <span className="row-picture">
        <Thumbnail source={item ? mediaUrl('thumbnail', id, item.revision) : null} />
      </span>
      <div className="row-cell">
        <strong className="ellipsis">{title}</strong>
        {item && <span className="row-line">{item.date ? formatDate(item.date) : 'Undated'}</span>}
        {folder ? <Destination folder={folder} /> : <span className="row-line">Unfiled</span>}
      </div>
    </div>
  );
}

export function DuplicateRow({ row, selected }: RowProps) {
  const { duplicateOf: first, folder, album } = row;
  const applied = [
    ...(folder ? [{ kind: 'folder', value: folder }] : []),
    ...(album ? [{ kind: 'album', value: album }] : []),
    ...chipsOf(row.terms),
  ];
  return (
    <>
      <Keep row={row} selected={selected} label={`Apply to ${row.name}`} />
      <Picture row={row} selected={selected} />
      <File row={row} />
      {first && 'item' in first ? (
        <ItemHere id={first.item} title={first.title} folder={first.folder} />
      ) : (
        <div className="row-cell">
          <strong className="ellipsis">{first?.name}</strong>
          <span className="row-line">The same file, earlier in this batch</span>
        </div>
      )}
      <div className="row-applied">
        {row.keep && applied.length > 0 ? (
          applied.map(({ kind, value }) => (
            <span key={`${kind}:${value}`} className="chip">
              <KindIcon kind={kind} size={11} />
              <span className="ellipsis">{showName(kind, value)}</span>
            </span>
          ))
        ) : (
          <span className="dim">
            {row.keep && row.export ? `What it lacks from ${exportNames[row.export]}` : 'Nothing: it stays as it is'}
          </span>
        )}
      </div>
    </>
  );
}

export function LeftOutRow({ row }: RowProps) {
  return (
    <>
      {row.tab === 'failed' ? <FileX size={20} className="row-failed" /> : <FileQuestion size={20} className="dim" />}
      <File row={row} />
      <p className="row-reason" title={row.reason ?? undefined}>
        {row.reason}
        <CopyLog beside={row.reason} />
      </p>
    </>
  );
}
