import { TriangleAlert, Videotape } from 'lucide-react';
import type { Run } from '#shared/commands/reels';
import { count, formatDuration } from '#shared/words';
import { call } from '../../api.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt } from '../../ui/toast.tsx';
import { refresh, useCall } from '../../ui/use-call.ts';
import { rowEvents, selectRows } from './store.ts';

/** More would push the rows off the screen. */
const mostShown = 3;
/** As many as can be asked for at once. */
const mostChosen = 2_000;

async function join(runs: number[][]) {
  for (const rows of runs) await call('import.join', { rows });
  selectRows([]);
  refresh('review');
}

async function part(runs: Run[]) {
  for (const { rows } of runs) await call('import.part', { row: rows[0] ?? 0 });
  refresh('review');
}

function Notes({ notes }: Pick<Run, 'notes'>) {
  if (notes.length === 0) return null;
  const more = notes.length - mostShown;
  return (
    <Notice icon={TriangleAlert}>
      <span title={notes.join('\n')}>
        {notes.slice(0, mostShown).join(' ')}
        {more > 0 && ` There ${more === 1 ? 'is' : 'are'} ${count(more, 'more such place')}.`}
      </span>
    </Notice>
  );
}

/** Of runs that are all joined, or all not. */
function Offer({ runs }: { runs: Run[] }) {
  const [run] = runs;
  if (!run) return null;
  const files = count(runs.flatMap(({ rows }) => rows).length, 'file');
  const length = runs.length === 1 && run.seconds > 0 ? ` (${formatDuration(run.seconds)})` : '';
  const tapes = runs.length === 1 ? 'one tape' : count(runs.length, 'tape');
  return (
    <>
      <Notice icon={Videotape}>
        {files}
        {runs.length === 1 && `, ${run.first} to ${run.last},`} {run.joined ? 'will play as' : 'look like'}{' '}
        <strong>{tapes}</strong>
        {length}.
        {run.joined ? (
          <LinkButton onPress={() => void attempt(part(runs))}>Keep them apart</LinkButton>
        ) : (
          <LinkButton onPress={() => void attempt(join(runs.map(({ rows }) => rows)))}>Add as {tapes}</LinkButton>
        )}
      </Notice>
      <Notes notes={runs.flatMap(({ notes }) => notes)} />
    </>
  );
}

/** Offers numbered or dated files as one tape, and likewise the videos that are `chosen`. Nothing is joined unasked. */
export function RunNotices({ chosen }: { chosen: number[] }) {
  const runs = useCall('import.runs', {}, rowEvents) ?? [];
  const several = chosen.length > 1 && chosen.length <= mostChosen;
  const rows = useCall('import.rows', several ? { ids: chosen } : null, []);
  const videos = several && rows?.every(({ kind }) => kind === 'video');
  const groups =
    runs.length > mostShown ? [...Map.groupBy(runs, ({ joined }) => joined).values()] : runs.map((run) => [run]);
  return (
    <div className="review-notices">
      {groups.map((group) => (
        <Offer key={group[0]?.rows[0]} runs={group} />
      ))}
      {videos && (
        <Notice icon={Videotape}>
          If the {count(chosen.length, 'selected video')} are pieces of one recording:
          <LinkButton onPress={() => void attempt(join([chosen]))}>Add these as one tape</LinkButton>
        </Notice>
      )}
    </div>
  );
}
