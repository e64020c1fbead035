import { useState } from 'react';
import type { ImportMode, Review } from '#shared/commands/import';
import { count, formatBytes } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { saveDrafts, tellUnsaved } from '../../ui/drafts.ts';
import { Notice } from '../../ui/notice.tsx';
import { Select, type SelectOption } from '../../ui/select.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { refresh } from '../../ui/use-call.ts';
import { somethingFloats } from '../frame/focus.ts';
import { commandHeld, withCommand } from '../frame/store.ts';
import { useKeyDown } from '../viewer/use-keys.ts';
import { barDraftKey, draftPrefix, rowOfDraft, showTab, useForm, useOutcome } from './store.ts';

const modes: SelectOption<ImportMode>[] = [
  { value: 'copy', label: 'Copy into the library', detail: 'Your files also stay where they are.' },
  { value: 'move', label: 'Move into the library', detail: 'Each file is removed once its copy is safe.' },
  { value: 'in-place', label: 'Leave in place', detail: 'Nothing is copied, so keep the files where they are.' },
];

/** False if something typed cannot be saved; the user is then taken to it. */
async function saveTyping() {
  const { selected } = useForm.getState();
  const bar = barDraftKey(selected.size > 0 ? selected : null);
  const unsaved = await saveDrafts(draftPrefix);
  if (unsaved.length === 0) return true;
  // Text in an earlier bar, or in a row that will not become an item, was reported when it was left and holds nothing up.
  const rows = await call('import.rows', { ids: unsaved.flatMap(({ key }) => rowOfDraft(key) ?? []) });
  const wanted = rows.filter((row) => row.tab === 'new' && row.keep);
  const refused = unsaved.find(({ key }) => key.startsWith(bar) || wanted.some(({ id }) => id === rowOfDraft(key)));
  if (!refused) return true;
  tellUnsaved(refused);
  const row = rowOfDraft(refused.key);
  if (row !== null) {
    if (useForm.getState().tab !== 'new') showTab('new');
    useForm.setState({ goTo: { row, control: '[aria-invalid]' } });
  }
  return false;
}

async function putAside() {
  if (await saveTyping()) await call('import.putAside', { aside: true });
}

async function add(newest: number) {
  if (!(await saveTyping())) return;
  const report = await call('import.confirm', { newest });
  if (report.cancelled) toast(`Stopped after ${count(report.added.length, 'item')}. The rest are still here.`);
  else useOutcome.setState(report, true);
}

async function setMode(mode: ImportMode) {
  await call('import.options', { mode });
  refresh('review');
}

function addLabel({ kept, keptDuplicates, edited, keepFolders, forAll, exports }: Review) {
  if (kept > 0 || keptDuplicates === 0) return `Add ${count(kept, 'item')}`;
  return edited || keepFolders || forAll.folder || exports.length > 0
    ? `Update ${count(keptDuplicates, 'item')}`
    : 'Done';
}

export function Footer({ review }: { review: Review }) {
  const { kept, keptDuplicates, bytesNeeded, bytesFree, mode, newest, arrived, replaced } = review;
  const [busy, setBusy] = useState(false);
  const [asking, setAsking] = useState(false);
  const tooBig = bytesNeeded > bytesFree;
  const discard = () => attempt(call('import.discard', { newest }));

  const canAdd = kept + keptDuplicates > 0 && !tooBig;

  function confirm() {
    if (busy || !canAdd) return;
    setBusy(true);
    void attempt(add(newest)).then(() => setBusy(false));
  }

  // Every row's fields lie between the top of the form and its button.
  useKeyDown((event) => {
    if (event.key !== 'Enter' || !commandHeld(event) || event.repeat || somethingFloats()) return;
    event.preventDefault();
    event.stopPropagation();
    confirm();
  });

  async function cancel() {
    const refused = await saveDrafts(draftPrefix);

    const latest = await call('import.review', {});
    if (refused.length > 0 || latest?.edited || arrived + replaced > 0) setAsking(true);
    else await discard();
  }

  return (
    <div className="review-foot">
      <Select label="How to add the files" options={modes} value={mode} onChange={(to) => void attempt(setMode(to))} />
      <div className="review-room">
        <span className="ellipsis">
          {review.zipped && mode !== 'copy' && 'What is in zips is copied, and the zips stay. Other files: '}
          {modes.find(({ value }) => value === mode)?.detail}
        </span>
        {bytesNeeded > 0 && (
          <span className={tooBig ? 'ellipsis review-too-big' : 'ellipsis'} role={tooBig ? 'alert' : undefined}>
            {tooBig && 'Not enough room: '}
            {formatBytes(bytesNeeded)} needed · {formatBytes(bytesFree)} free
          </span>
        )}
      </div>
      <Button onPress={() => void attempt(putAside())}>Later</Button>
      <Button onPress={() => void attempt(cancel())}>Cancel</Button>
      <Button variant="primary" isDisabled={!canAdd} onPress={confirm}>
        {addLabel(review)}
        <kbd aria-hidden>{withCommand('↵')}</kbd>
      </Button>
      {asking && (
        <Dialog
          title="Discard this review?"
          onClose={() => setAsking(false)}
          actions={
            <>
              <Button autoFocus onPress={() => setAsking(false)}>
                Keep reviewing
              </Button>
              <Button variant="danger" onPress={() => void discard()}>
                Discard
              </Button>
            </>
          }
        >
          <p>
            What you have typed and chosen for {count(review.counts.new + review.counts.duplicate, 'file')} will be
            lost. The files themselves are not touched.
          </p>
          {arrived > 0 && <p>The watched folder will not offer {arrived === 1 ? 'its file' : 'its files'} again.</p>}
          {replaced > 0 && (
            <Notice warning>
              {count(replaced, 'file has', 'files have')} been written over since arriving. This review has the only
              copy, and discarding it cannot be undone.
            </Notice>
          )}
          <p className="dim">
            To go on another time, choose Later, or just close Homereel. The review will be waiting.
          </p>
        </Dialog>
      )}
    </div>
  );
}
