import { CircleCheck } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Clip, Tape } from '#shared/commands/tapes';
import type { Item } from '#shared/item';
import { count, formatDuration, formatTimeLeft } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Choices } from '../../ui/choices.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { fileName } from '../../ui/file-name.ts';
import { Notice } from '../../ui/notice.tsx';
import { Progress } from '../../ui/progress.tsx';
import { attempt } from '../../ui/toast.tsx';
import { focusItems } from '../frame/focus.ts';
import { useJob } from '../review/use-job.ts';
import { focusTape } from './desk.ts';
import { type Lot, type Outcome, closeSaving, offer, startSaving, useSaving } from './saving.ts';
import { nameOf } from './words.ts';
import './save.css';

const lengthOf = (items: Item[]) => formatDuration(items.reduce((sum, { duration }) => sum + (duration ?? 0), 0));
const namesOf = (items: Item[]) =>
  items[0] && items.length === 1 ? `“${nameOf(items[0])}”` : count(items.length, 'video');

export const saveVideos = (items: Item[]) => offer([{ label: namesOf(items), detail: lengthOf(items), items }]);

export function saveFromTape({ item, clips }: Tape, current: Clip | undefined) {
  const all = clips.map((clip) => clip.item);
  const one = all.length === 1 ? all : current ? [current.item] : [];
  const chapters = all.length > 0 ? 'One file, with the clips as its chapters' : 'One file';
  offer(
    [
      {
        label: `All ${count(all.length, 'clip')}`,
        detail: `A file for each · ${lengthOf(all)}`,
        items: all.length > 1 ? all : [],
      },
      { label: 'This clip', detail: `${namesOf(one)} · ${lengthOf(one)}`, items: one },
      { label: 'The whole tape', detail: `${chapters} · ${lengthOf([item])}`, items: [item] },
    ].filter(({ items }) => items.length > 0),
  );
}

const ways = [
  {
    label: 'MP4, for phones and televisions',
    detail: 'Plays anywhere. Cut to the frame, with the title and date inside.',
  },
  {
    label: 'Lossless, for keeping or editing',
    detail: 'Just as it was recorded, without your picture settings. On some tapes a cut moves inward by a moment.',
  },
];

function Choosing({ lots }: { lots: Lot[] }) {
  const [lot, setLot] = useState(0);
  const [way, setWay] = useState(0);
  const [asking, setAsking] = useState(false);
  const items = lots[lot]?.items ?? [];

  async function save() {
    if (asking) return;
    setAsking(true);
    await startSaving(items, way === 1);
    setAsking(false);
  }

  const actions = (
    <>
      <Button onPress={closeSaving}>Cancel</Button>
      <Button variant="primary" onPress={save}>
        {items.length > 1 ? 'Choose a folder…' : 'Save…'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={lots.length > 1 ? 'Save as video files' : `Save ${namesOf(items)}`}
      onClose={closeSaving}
      actions={actions}
    >
      <div className="save-form" onKeyDownCapture={({ key }) => key === 'Enter' && void save()}>
        {lots.length > 1 && <Choices label="What to save" choices={lots} chosen={lot} onChange={setLot} autoFocus />}
        <Choices label="What it is for" choices={ways} chosen={way} onChange={setWay} autoFocus={lots.length === 1} />
      </div>
    </Dialog>
  );
}

function Running({ items }: { items: Item[] }) {
  const job = useJob('tape.save');
  const facts = [
    items.length > 1 && `Video ${Math.min((job?.done ?? 0) + 1, items.length)} of ${items.length}`,
    `${Math.floor((job?.fraction ?? 0) * 100)}%`,
    job?.secondsLeft != null && formatTimeLeft(job.secondsLeft),
  ];
  const actions = (
    <>
      <Button isDisabled={!job} onPress={() => job && attempt(call('jobs.cancel', { id: job.id }))}>
        Stop saving
      </Button>
      <Button autoFocus onPress={closeSaving}>
        Keep working meanwhile
      </Button>
    </>
  );
  return (
    <Dialog title={`Saving ${namesOf(items)}`} onClose={closeSaving} actions={actions}>
      <Progress label="Saving" fraction={job?.fraction ?? null} />
      <p className="dim">{facts.filter(Boolean).join(' · ')}</p>
    </Dialog>
  );
}

function Done({ items, outcome: { saved, failed, folder } }: { items: Item[]; outcome: Outcome }) {
  const total = failed.length > 0 ? `${saved.length} of ${count(items.length, 'video')}` : namesOf(items);
  const done = (
    <Button variant="primary" autoFocus onPress={closeSaving}>
      Done
    </Button>
  );
  return (
    <Dialog title={saved.length > 0 ? `Saved ${total}` : 'Nothing was saved'} onClose={closeSaving} actions={done}>
      {folder && saved.length > 0 && <p className="save-file dim">In {folder}</p>}
      <div className="save-outcome" role="group" aria-label="Files" tabIndex={0}>
        {failed.map(({ id, reason }) => (
          <Notice key={id} warning>
            {reason}
          </Notice>
        ))}
        {saved.map(({ id, file, note }) => (
          <Notice key={id} icon={CircleCheck}>
            <span className="save-file">{folder ? fileName(file) : file}</span>
            {note && <p className="dim">{note}</p>}
          </Notice>
        ))}
      </div>
    </Dialog>
  );
}

function refocus() {
  focusItems();
  focusTape();
}

/** Always mounted, so that saving outlasts the screen that began it. */
export function SaveVideos() {
  const saving = useSaving();
  const showing = saving.stage !== 'closed' && !(saving.stage === 'saving' && saving.hidden);
  // One dialog follows another, so the last cannot give the focus back to where it came from.
  useEffect(() => (showing ? refocus : undefined), [showing]);
  if (saving.stage === 'choosing') return <Choosing lots={saving.lots} />;
  if (saving.stage === 'saving') return saving.hidden ? null : <Running items={saving.items} />;
  return saving.stage === 'done' ? <Done {...saving} /> : null;
}
