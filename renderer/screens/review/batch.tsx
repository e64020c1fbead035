import { CalendarClock, Globe, Layers } from 'lucide-react';
import type { Review, ReviewTab } from '#shared/commands/import';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt } from '../../ui/toast.tsx';
import { ExportNotice } from './moving-in.tsx';
import { editRows } from './store.ts';

const rowsPerCall = 2_000;

/** Only the rows that a tag made public: one that was made public by hand stays so. */
async function makeTaggedPrivate() {
  const ids = await call('import.rowIds', { tab: 'new' });
  const tagged: number[] = [];
  for (let start = 0; start < ids.length; start += rowsPerCall) {
    const rows = await call('import.rows', { ids: ids.slice(start, start + rowsPerCall) });
    tagged.push(...rows.filter((row) => row.publicByTag).map((row) => row.id));
  }
  await editRows(tagged, { audience: 'private' });
}

export function BatchOptions({ review }: { review: Review }) {
  return (
    <>
      <Checkbox
        checked={review.keepFolders}
        onChange={(keepFolders) => void attempt(call('import.options', { keepFolders }))}
      >
        Keep the folders they came in
      </Checkbox>
      <Checkbox
        checked={review.forAll.fileDates === 'digitised'}
        onChange={(on) => void attempt(editRows('all', { fileDates: on ? 'digitised' : null }))}
      >
        <span
          className="ellipsis"
          title="Those dates are kept as details of the files, but not as when they were taken"
        >
          The dates in these files are of the scan or capture
        </span>
      </Checkbox>
    </>
  );
}

export function BatchNotices({ review, tab }: { review: Review; tab: ReviewTab }) {
  const { publicByTag, offeredDates, stacks, forAll, counts } = review;
  return (
    <div className="review-notices">
      {review.exports.map((summary) => (
        <ExportNotice key={summary.kind} summary={summary} />
      ))}
      {publicByTag > 0 && (
        <Notice icon={Globe}>
          {review.exports.length > 0 ? 'As before the move, you will have' : 'A tag in the file has made'}{' '}
          <strong>{count(publicByTag, 'item')} public</strong>.
          <LinkButton onPress={() => void attempt(makeTaggedPrivate())}>
            Make {publicByTag === 1 ? 'it' : 'them'} private
          </LinkButton>
        </Notice>
      )}
      {tab === 'new' && offeredDates > 0 && forAll.fileDates !== 'digitised' && (
        <Notice icon={CalendarClock}>
          {count(offeredDates, 'file has', 'files have')} only a scan, capture or doubtful date.
          <LinkButton onPress={() => void attempt(editRows('all', { fileDates: 'taken' }))}>
            Use {offeredDates === 1 ? 'it' : 'those'} anyway
          </LinkButton>
        </Notice>
      )}
      {tab === 'new' && forAll.fileDates === 'taken' && (
        <Notice icon={CalendarClock}>
          Scan and capture dates are used as when these were taken.
          <LinkButton onPress={() => void attempt(editRows('all', { fileDates: null }))}>Leave them undated</LinkButton>
        </Notice>
      )}
      {tab === 'new' && stacks > 0 && (
        <Notice icon={Layers}>
          Related files will make <strong>{count(stacks, 'stack')}</strong>, {stacks > 1 && 'each '}shown as one item.
          <LinkButton onPress={() => void attempt(editRows('all', { stack: false }))}>Keep them apart</LinkButton>
        </Notice>
      )}
      {tab === 'new' && stacks === 0 && forAll.stack === false && (
        <Notice icon={Layers}>
          Related files are kept apart.
          <LinkButton onPress={() => void attempt(editRows('all', { stack: true }))}>Stack them</LinkButton>
        </Notice>
      )}
      {tab === 'duplicate' && (
        <Notice>
          Nothing is stored twice. If a row is ticked, its folder, album and added tags go to the item that is already
          here.
          {review.exports.length > 0 && ' It also gains what its export says, but keeps your edits and its audience.'}
        </Notice>
      )}
      {tab === 'failed' && counts.failed > 0 && (
        <Notice>
          These will not be added, and are left as they are. If you have put the cause right:
          <LinkButton onPress={() => void attempt(call('import.retry', {}))}>Try again</LinkButton>
        </Notice>
      )}
      {tab === 'skipped' && <Notice>Homereel keeps photos and videos. These other files are left as they are.</Notice>}
    </div>
  );
}
