import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { BulkReport } from '#shared/commands/bulk';
import type { Input } from '#shared/commands/index';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { FormDialog } from '../../ui/form.tsx';
import { type Segment, Segments } from '../../ui/segments.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { type Bulk, closeBulk } from './actions.ts';
import { Preview, rowsShown } from './preview.tsx';
import './bulk.css';

const commands = {
  dates: { preview: 'bulk.previewDates', edit: 'bulk.dates', noun: 'date' },
  titles: { preview: 'bulk.previewTitles', edit: 'bulk.titles', noun: 'title' },
} as const;

export type Asked<What extends Bulk['what']> = Omit<Input<(typeof commands)[What]['edit']>, 'selection'>;
type Whole = Input<'bulk.dates' | 'bulk.titles'>;

/** A preview goes through the whole selection, so it waits for a pause in the typing. */
const pauseMs = 200;

/** `settled` is false while the answer is to an earlier question. */
function usePreview({ what, selection }: Pick<Bulk, 'what' | 'selection'>, asked: object | null) {
  const latest = JSON.stringify(asked);
  const [paused, setPaused] = useState(latest);
  useEffect(() => {
    const timer = setTimeout(() => setPaused(latest), pauseMs);
    return () => clearTimeout(timer);
  }, [latest]);
  const input = useMemo(() => {
    const rest = JSON.parse(paused) as Whole | null;
    return rest && { ...rest, selection, listed: rowsShown };
  }, [paused, selection]);
  const { data, error, current } = useAnswer(commands[what].preview, input);
  return { report: asked ? data : undefined, problem: asked && error?.message, settled: current && paused === latest };
}

const doesNothing = (report?: BulkReport) => !report || report.changed + report.beneath === 0;

interface FrameProps<What extends Bulk['what'], How extends string> extends Pick<Bulk, 'selection'> {
  what: What;
  ways: readonly (Segment<How> & { detail: string })[];
  how: How;
  onHow: (how: How) => void;
  /** Null until enough has been typed. */
  asked: Asked<What> | null;
  children: ReactNode;
}

/** The ways and their fields on one side, and what they would do on the other. */
export function BulkFrame<What extends Bulk['what'], How extends string>(props: FrameProps<What, How>) {
  const { what, selection, ways, how, onHow, asked, children } = props;
  const { report, problem, settled } = usePreview(props, asked);
  const { noun, edit } = commands[what];
  const total = selection.ids.length;
  return (
    <FormDialog
      title={`Change the ${total > 1 ? what : noun} of ${count(total, 'item')}`}
      action={settled && report?.changed ? `Change ${count(report.changed, noun)}` : `Change ${what}`}
      busy="Changing…"
      disabled={!asked || (settled && doesNothing(report))}
      wide
      // With nothing changed it stays open, for the preview to say why.
      onSubmit={async () => !doesNothing(await call(edit, { ...asked, selection, listed: 0 } as Whole))}
      onClose={closeBulk}
    >
      <div className="bulk">
        <div className="bulk-fields">
          <Segments label="How" options={ways} value={how} onChange={onHow} />
          <p className="dim">{ways.find(({ value }) => value === how)?.detail}</p>
          {children}
        </div>
        <Preview what={what} ids={selection.ids} report={report} problem={problem} busy={!!asked && !settled} />
      </div>
    </FormDialog>
  );
}
