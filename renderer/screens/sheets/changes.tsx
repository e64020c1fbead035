import { ArrowRight } from 'lucide-react';
import type { CellChange, SheetReport } from '#shared/commands/sheets';
import { sideEffects, widenedNote } from '#shared/sheet-words';
import { count } from '#shared/words';
import { Notice } from '../../ui/notice.tsx';

function Change({ what, from, to, widens }: CellChange) {
  return (
    <div className={widens ? 'sheet-change sheet-widens' : 'sheet-change'}>
      <dt className="dim">{what}</dt>
      <dd>
        {from && (
          <>
            <del className="dim">{from}</del>
            <ArrowRight size={12} aria-label="becomes" />
          </>
        )}
        {to || <em className="dim">nothing</em>}
        {widens && <strong>Shared more widely</strong>}
      </dd>
    </div>
  );
}

export function Changes({ report }: { report: SheetReport }) {
  const { changes, problems, problemCount, widened } = report;
  const unlisted = report.changed + report.clips - changes.length;
  return (
    <>
      {widened > 0 && (
        <Notice warning>
          {widenedNote(widened)} {widened === 1 ? 'It is' : 'They are'} listed first.
        </Notice>
      )}
      {sideEffects(report).map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
      {problemCount > 0 && (
        <details className="sheet-problems" open={problemCount <= 5 || changes.length === 0}>
          <summary>{count(problemCount, 'thing')} will be left out</summary>
          <ul>
            {problems.map(({ row, column, reason }, at) => (
              <li key={at}>
                <strong>{column === null ? `Row ${row}` : `Row ${row}, ${column}`}:</strong> {reason}
              </li>
            ))}
            {problemCount > problems.length && (
              <li className="dim">and {count(problemCount - problems.length, 'other')}</li>
            )}
          </ul>
        </details>
      )}
      <ul className="sheet-rows" aria-label="Changes">
        {changes.map(({ row, tape, title, changes: cells }) => (
          <li key={row}>
            <div className="sheet-heading">
              <strong className="ellipsis">{tape === null ? title : `New clip of ${title}`}</strong>
              <span className="dim">Row {row}</span>
            </div>
            <dl>
              {cells.map((cell, at) => (
                <Change key={at} {...cell} />
              ))}
            </dl>
          </li>
        ))}
      </ul>
      {unlisted > 0 && <p className="dim">and {count(unlisted, 'more row')}</p>}
    </>
  );
}
