import { ArrowRight } from 'lucide-react';
import { Fragment } from 'react';
import { bulkNotes } from '#shared/bulk-words';
import { type BulkChange, type BulkReport, skipReasons } from '#shared/commands/bulk';
import { formatDateToSecond } from '#shared/dates/index';
import type { Item } from '#shared/item';
import { count, formatNumber } from '#shared/words';
import { Notice } from '../../ui/notice.tsx';
import { useItems } from '../library/rows.ts';
import { Thumbnail } from '../library/thumbnail.tsx';
import type { Bulk } from './actions.ts';

export const rowsShown = 40;

export const Picture = ({ item }: { item: Item | undefined }) => (
  <span className="bulk-picture">{item && <Thumbnail item={item} />}</span>
);

function Value({ what, text }: { what: Bulk['what']; text: string | null }) {
  if (!text) return <i className="dim">{what === 'dates' ? 'Undated' : 'No title'}</i>;
  return what === 'dates' ? formatDateToSecond(text) : text;
}

type Line = Omit<BulkChange, 'to'> & Partial<Pick<BulkChange, 'to'>>;

function Row({ what, line: { title, from, to, neighbour }, item }: { what: Bulk['what']; line: Line; item?: Item }) {
  return (
    <li className="bulk-row">
      <Picture item={item} />
      <span>
        <Value what={what} text={from} />
        <small className="dim ellipsis">{what === 'dates' ? title : item?.originalName}</small>
      </span>
      {to !== undefined && (
        <>
          <ArrowRight size={14} className="dim" role="img" aria-label="becomes" />
          <span>
            <Value what={what} text={to} />
            {neighbour && <small className="dim ellipsis">from {neighbour.title}</small>}
          </span>
        </>
      )}
    </li>
  );
}

function Outcome({ report }: { report: BulkReport }) {
  const { changed, same, skipped } = report;
  const sum = [
    changed === 0 ? 'Nothing will change.' : `${count(changed, 'item')} will change.`,
    ...(same > 0 ? [`${count(same, 'stays as it is', 'stay as they are')}.`] : []),
    ...bulkNotes(report),
  ];
  return (
    <>
      <p>{sum.join(' ')}</p>
      {skipped.map(({ code, count: total, items }) => (
        <details key={code} className="bulk-skipped">
          <summary>
            <strong>{formatNumber(total)} left alone.</strong> {skipReasons[code]}
          </summary>
          <p className="dim">
            {items.map(({ title }) => title).join(', ')}
            {total > items.length && ` and ${count(total - items.length, 'other')}`}
          </p>
        </details>
      ))}
    </>
  );
}

interface PreviewProps {
  what: Bulk['what'];
  ids: number[];
  report: BulkReport | undefined;
  problem: string | null | undefined;
  busy: boolean;
}

/** Until there are changes to show, it shows the items as they are. */
export function Preview({ what, ids, report, problem, busy }: PreviewProps) {
  const changes = report?.changed ? report.changes : null;
  const shown = changes?.map(({ id }) => id) ?? ids.slice(0, rowsShown);
  const items = useItems(shown);
  const asItIs = (id: number): Line[] => {
    const item = items.get(id);
    return item
      ? [{ id, title: item.title || item.originalName, from: what === 'dates' ? item.date : item.title }]
      : [];
  };
  const lines: Line[] = changes ?? shown.flatMap(asItIs);
  const unlisted = (report?.changed || ids.length) - shown.length;
  const more = unlisted > 0 && <li className="dim bulk-more">{formatNumber(unlisted)} more</li>;
  return (
    <section className="bulk-preview" aria-label="Preview" aria-busy={busy} tabIndex={0}>
      <div className="bulk-outcome" aria-live="polite">
        {problem ? (
          <Notice>{problem}</Notice>
        ) : report ? (
          <Outcome report={report} />
        ) : (
          <p className="dim">The new {what} will show here before anything changes.</p>
        )}
      </div>
      <ul>
        {lines.map((line, at) => (
          <Fragment key={line.id}>
            {changes && at === lines.length - 1 && more}
            <Row what={what} line={line} item={items.get(line.id)} />
          </Fragment>
        ))}
        {!changes && more}
      </ul>
    </section>
  );
}
