import { Settings as SettingsIcon } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { type Review, type ReviewTab, reviewTabs } from '#shared/commands/import';
import { count, formatNumber } from '#shared/words';
import { IconButton } from '../../ui/button.tsx';
import { forgetDrafts } from '../../ui/drafts.ts';
import { Notice } from '../../ui/notice.tsx';
import { Segments } from '../../ui/segments.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { openSettings } from '../settings/open.ts';
import { Adding } from './adding.tsx';
import { Bar } from './bar.tsx';
import { BatchNotices, BatchOptions } from './batch.tsx';
import { Footer } from './footer.tsx';
import { Reading } from './reading.tsx';
import { Rows } from './rows.tsx';
import { RunNotices } from './runs.tsx';
import { draftPrefix, resetForm, rowEvents, showTab, useForm } from './store.ts';
import './review.css';

export { MoveIn } from './moving-in.tsx';
export { ImportOutcome } from './outcome.tsx';

const tabNames: Record<ReviewTab, string> = {
  new: 'New',
  duplicate: 'Already here',
  failed: 'Can’t be read',
  skipped: 'Skipped',
};

export function ReviewScreen({ review }: { review: Review }) {
  useEffect(
    () => () => {
      resetForm();
      forgetDrafts(draftPrefix);
    },
    [review.id],
  );
  return <main className="review">{review.stage === 'adding' ? <Adding /> : <Form review={review} />}</main>;
}

function Form({ review }: { review: Review }) {
  const tab = useForm((form) => form.tab);
  const selected = useForm((form) => form.selected);
  const answer = useAnswer('import.rowIds', { tab }, rowEvents);
  const ids = answer.current ? answer.data : undefined;
  // A selected row leaves the tab when it turns out to be a duplicate, or unreadable.
  const editable = tab === 'new' || tab === 'duplicate' ? ids : undefined;
  const chosen = useMemo(() => editable?.filter((id) => selected.has(id)) ?? [], [editable, selected]);

  const files = reviewTabs.reduce((sum, each) => sum + review.counts[each], 0);
  const tabs = reviewTabs
    .filter((each) => each === 'new' || each === tab || review.counts[each] > 0)
    .map((value) => ({ value, label: `${tabNames[value]} ${formatNumber(review.counts[value])}` }));

  return (
    <>
      <div className="review-head">
        <h1>Review {count(files, 'file')}</h1>
        <span className="dim ellipsis">
          Nothing is added until you say so. Click pictures to change several together.
        </span>
        <Reading review={review} />
        <IconButton label="Keyword rules" onPress={() => openSettings('rules')}>
          <SettingsIcon size={16} />
        </IconButton>
      </div>
      <div className="review-controls">
        <Bar review={review} chosen={chosen} />
        <div className="review-options">
          <BatchOptions review={review} />
          <Segments label="Which files to show" options={tabs} value={tab} onChange={showTab} />
        </div>
        <BatchNotices review={review} tab={tab} />
        {tab === 'new' && <RunNotices chosen={chosen} />}
      </div>
      {answer.error && <Notice warning>{answer.error.message}</Notice>}
      <Rows key={tab} review={review} tab={tab} label={tabNames[tab]} ids={ids} />
      <Footer review={review} />
    </>
  );
}
