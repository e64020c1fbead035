import { useVirtualizer } from '@tanstack/react-virtual';
import { Videotape, WandSparkles } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { TapeSummary } from '#shared/commands/tapes';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Progress } from '../../ui/progress.tsx';
import { attempt } from '../../ui/toast.tsx';
import { refresh, useAnswer } from '../../ui/use-call.ts';
import { Trouble } from '../frame/error-boundary.tsx';
import { pickAndImport } from '../frame/importing.ts';
import { Placeholder } from '../frame/placeholder.tsx';
import { useJob } from '../review/use-job.ts';
import { useOpenTape } from '../tape/open.ts';
import { roughly } from '../tape/words.ts';
import { TapeRow, isQueued } from './tape-row.tsx';
import './tapes.css';

const idsOf = (tapes: TapeSummary[]) => tapes.map(({ item }) => item.id);

function List({ tapes }: { tapes: TapeSummary[] }) {
  const [ticked, setTicked] = useState<ReadonlySet<number>>(new Set());
  const job = useJob('tape.scenes');
  const scroller = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised
  const virtual = useVirtualizer({
    count: tapes.length,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => tapes[index]?.item.id ?? 0,
    estimateSize: () => 127,
    overscan: 3,
    useFlushSync: false,
  });

  const open = useOpenTape();
  // Coming back from a tape, the keyboard carries on from its row.
  useEffect(() => () => document.getElementById(`open-tape-${open}`)?.focus(), [open]);

  const chosen = tapes.filter(({ item }) => ticked.has(item.id));
  const queued = tapes.filter(isQueued);
  const wanted = chosen.length > 0 ? chosen : tapes.filter(({ scenes }) => scenes === 'unknown');
  const uncut = tapes.reduce((sum, tape) => sum + tape.uncut, 0);
  const which =
    wanted.length === tapes.length && tapes.length > 1 ? `all ${tapes.length}` : count(wanted.length, 'tape');

  function findScenes() {
    setTicked(new Set());
    void attempt(call('tapes.queue', { ids: idsOf(wanted) }));
  }

  return (
    <>
      <div className="tapes-bar">
        <Checkbox
          label="Choose all tapes"
          checked={chosen.length === tapes.length || (chosen.length > 0 && 'mixed')}
          onChange={(all) => setTicked(new Set(all ? idsOf(tapes) : []))}
        />
        <h2>{count(tapes.length, 'tape')}</h2>
        <span className="dim ellipsis">{uncut > 0 ? `${roughly(uncut)} still uncut` : 'Nothing left to cut'}</span>
        {queued.length > 1 && (
          <Button onPress={() => attempt(call('tapes.unqueue', { ids: idsOf(queued) }))}>Stop all</Button>
        )}
        {wanted.length > 0 && (
          <Button onPress={findScenes}>
            <WandSparkles size={15} />
            Find scenes in {which}
          </Button>
        )}
      </div>
      <div className="tapes" ref={scroller}>
        <ul aria-label="Tapes" style={{ height: virtual.getTotalSize() }}>
          {virtual.getVirtualItems().map(({ index, key, start }) => {
            const tape = tapes[index];
            if (!tape) return null;
            const { id } = tape.item;
            return (
              <li key={key} ref={virtual.measureElement} data-index={index} style={{ top: start }}>
                <TapeRow
                  tape={tape}
                  job={job?.item === id ? job : undefined}
                  ticked={ticked.has(id)}
                  onTick={(on) => setTicked(new Set(on ? [...ticked, id] : [...ticked].filter((each) => each !== id)))}
                />
              </li>
            );
          })}
        </ul>
      </div>
    </>
  );
}

export function Tapes() {
  const { data: tapes, error } = useAnswer('tapes.list', {});
  if (error) return <Trouble detail={error.message} onRetry={() => refresh('facts')} />;
  if (!tapes) {
    return (
      <div className="library-loading">
        <Progress label="Loading" fraction={null} />
      </div>
    );
  }
  if (tapes.length > 0) return <List tapes={tapes} />;
  return (
    <Placeholder
      icon={Videotape}
      title="No tapes yet"
      text="Drop a tape capture on this window. Videos of ten minutes or more show here, ready to be cut into clips."
    >
      <Button onPress={() => pickAndImport('files')}>Choose files…</Button>
    </Placeholder>
  );
}
