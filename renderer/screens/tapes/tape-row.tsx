import { CalendarClock, Scissors, WandSparkles } from 'lucide-react';
import type { TapeSummary } from '#shared/commands/tapes';
import type { Job } from '#shared/events';
import type { Json } from '#shared/item';
import { count, formatDuration } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Progress } from '../../ui/progress.tsx';
import { Select } from '../../ui/select.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt } from '../../ui/toast.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { troubleWith } from '../library/badges.tsx';
import { Thumbnail } from '../library/thumbnail.tsx';
import { Finding } from '../tape/finding.tsx';
import { openTape } from '../tape/open.ts';
import { nameOf, roughly, stampsCanDate } from '../tape/words.ts';
import { useSidebar } from '../sidebar/store.ts';
import { LabelPhoto } from './label-photo.tsx';

const formats = ['VHS', 'VHS-C', 'S-VHS', 'Betamax', 'Video8', 'Hi8', 'Digital8', 'MiniDV', 'DVD', 'Cine film'];

export const isQueued = ({ scenes }: TapeSummary) => scenes === 'queued' || scenes === 'finding';

const asText = (value: Json | undefined) =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

/** "14" sorts and compares as a number; "14b" and "007" stay as they were typed. */
const asValue = (text: string) => (/^[1-9]\d{0,8}$/.test(text) ? Number(text) : text);

interface TapeRowProps {
  tape: TapeSummary;
  /** While its scenes are being found. */
  job: Job | undefined;
  ticked: boolean;
  onTick: (ticked: boolean) => void;
}

export function TapeRow({ tape, job, ticked, onTick }: TapeRowProps) {
  const { item, clips, uncut, offered, failure } = tape;
  const ids = [item.id];
  const name = nameOf(item);
  const duration = item.duration ?? 0;
  const format = asText(item.fields.format);
  const trouble = failure ? `Scenes could not be found. ${failure}` : troubleWith(item)?.why;
  const setField = (key: string, value: string | number) =>
    call('items.edit', { selection: { ids }, ...(value === '' ? { unset: [key] } : { set: { [key]: value } }) });
  const choices = useSidebar((state) => state.overview?.fields.find(({ key }) => key === 'format')?.choices);
  const options = [...new Set([...(choices?.length ? choices : formats), format, ''])].map((value) => ({
    value,
    label: value || 'Not known',
  }));
  const state =
    clips === 0 ? 'Not cut yet' : `${count(clips, 'clip')} · ${uncut > 0 ? `${roughly(uncut)} uncut` : 'all cut'}`;

  return (
    <article className="tape-row" aria-label={name}>
      <Checkbox label={`Choose ${name}`} checked={ticked} onChange={onTick} />
      <div className="tape-poster" onClick={() => openTape(item.id)}>
        <Thumbnail item={item} />
        <span>{formatDuration(duration)}</span>
      </div>
      <LabelPhoto tape={tape} onChoose={(id) => attempt(setField('label_photo', id ?? ''))} />
      <div className="tape-about">
        <h3 className="ellipsis">{name}</h3>
        <div className="tape-fields">
          <Labelled label="Number">
            <TextField
              label="Number"
              draftKey={`tape-${item.id}/number`}
              placeholder="None"
              value={asText(item.fields.tape_no)}
              onSave={(text) => setField('tape_no', asValue(text.trim()))}
            />
          </Labelled>
          <Labelled label="Format">
            <Select
              label="Format"
              options={options}
              value={format}
              onChange={(chosen) => void attempt(setField('format', chosen))}
            />
          </Labelled>
        </div>
      </div>
      <div className="tape-state">
        {isQueued(tape) ? (
          <Finding job={job} label={name} onStop={() => attempt(call('tapes.unqueue', { ids }))} />
        ) : (
          <div className="tape-cut">
            <span className="dim ellipsis">{state}</span>
            <Progress label="How much is cut" fraction={clips > 0 && duration > 0 ? 1 - uncut / duration : 0} />
          </div>
        )}
        <div className="tape-buttons">
          <Button id={`open-tape-${item.id}`} onPress={() => openTape(item.id)}>
            <Scissors size={15} />
            Open
          </Button>
          {tape.scenes === 'unknown' && (
            <Button onPress={() => attempt(call('tapes.queue', { ids }))}>
              <WandSparkles size={15} />
              Find scenes
            </Button>
          )}
        </div>
      </div>
      {offered > 0 && <Notice icon={CalendarClock}>{stampsCanDate(offered)} Open it to see the dates.</Notice>}
      {trouble && <Notice warning>{trouble}</Notice>}
    </article>
  );
}
