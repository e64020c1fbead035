import { ArrowLeft, ChevronDown, ChevronUp, CircleCheck, Copy, Keyboard, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { Twins } from '#shared/commands/similar';
import { count, formatNumber, formatTimeLeft } from '#shared/words';
import { call, listen } from '../../api.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Progress } from '../../ui/progress.tsx';
import { attempt } from '../../ui/toast.tsx';
import { Trouble } from '../frame/error-boundary.tsx';
import { Placeholder } from '../frame/placeholder.tsx';
import { KeyList } from '../frame/shortcuts.tsx';
import { useJob } from '../review/use-job.ts';
import { keyGroups, useKeys } from './keys.ts';
import { choiceOf, closeSimilar, follow, look, step, useSimilar } from './store.ts';
import { type Spot, Twin } from './twin.tsx';
import { Verdict } from './verdict.tsx';
import './similar.css';

function Looking() {
  const job = useJob('similar');
  const counted = job && job.total > 0 ? job : undefined;
  const left = counted?.secondsLeft ? ` · ${formatTimeLeft(counted.secondsLeft)}` : '';
  return (
    <Placeholder
      icon={Copy}
      title="Finding look-alikes"
      text={
        <>
          {counted && `${counted.label}: ${formatNumber(counted.done)} of ${formatNumber(counted.total)}${left}`}
          <br />
          Each photo is looked at only once. This carries on if you go back to the library.
        </>
      }
    >
      <div className="similar-progress">
        <Progress label="Finding look-alikes" fraction={counted?.fraction ?? null} />
        <Button isDisabled={!job} onPress={() => job && void attempt(call('jobs.cancel', { id: job.id }))}>
          Stop
        </Button>
      </div>
    </Placeholder>
  );
}

function Finished() {
  const { stage, settled } = useSimilar();
  if (stage === 'stopped') {
    return (
      <Placeholder icon={Copy} title="Stopped" text="What has been looked at so far is remembered.">
        <Button variant="primary" onPress={() => void look()}>
          Carry on
        </Button>
      </Placeholder>
    );
  }
  return (
    <Placeholder
      icon={CircleCheck}
      title={settled.length > 0 ? 'That was all of them' : 'No look-alikes'}
      text={
        settled.length > 0
          ? `You have been through ${count(settled.length, 'group')}.`
          : 'A photo that is here twice, as a smaller copy or a second scan, would show up here.'
      }
    >
      <Button variant="primary" onPress={closeSimilar}>
        Back to the library
      </Button>
    </Placeholder>
  );
}

function Group({ twins, spot, onSpot }: { twins: Twins; spot: Spot | null; onSpot: (spot: Spot) => void }) {
  const state = useSimilar();
  const { keep } = choiceOf(state);
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    if (keep !== undefined) list.current?.querySelector('[data-kept]')?.scrollIntoView({ block: 'nearest' });
  }, [keep]);
  return (
    <ul ref={list} className="twins" aria-label="Photos that look alike">
      {twins.items.map((item, at) => (
        <Twin
          key={item.id}
          item={item}
          number={at + 1}
          kept={item.id === keep}
          leftOut={state.leftOut.includes(item.id)}
          why={at === 0 ? twins.why : undefined}
          sharp={twins.items.length <= 6}
          spot={spot}
          onSpot={onSpot}
        />
      ))}
    </ul>
  );
}

/** Fills the window, and shows one group at a time. */
export function SimilarScreen() {
  const { stage, failure, failed, groups, at, twins, showingKeys } = useSimilar();
  const [spot, setSpot] = useState<Spot | null>(null);
  const toggleZoom = () => setSpot(spot || !twins ? null : { x: 0.5, y: 0.5 });
  const main = useRef<HTMLElement>(null);
  useKeys(spot, setSpot, toggleZoom);
  useEffect(() => {
    main.current?.focus();
    void look();
    return listen(({ type }) => void (type === 'changed' && follow()));
  }, []);
  const [unread] = failed;

  return (
    <main ref={main} className="over-library similar" aria-label="Look-alikes" tabIndex={-1}>
      <header className="similar-header">
        <IconButton label="Back to the library" onPress={closeSimilar}>
          <ArrowLeft size={16} />
        </IconButton>
        <h1>Look-alikes</h1>
        {twins && (
          <>
            <p className="dim" role="status">
              Group {formatNumber(at + 1)} of {formatNumber(groups.length)}
              {twins.more > 0 && ` · ${formatNumber(twins.more)} more of this picture follow`}
              {stage === 'stopped' && ' · found before the search was stopped'}
            </p>
            <IconButton label="Keys" onPress={() => useSimilar.setState({ showingKeys: true })}>
              <Keyboard size={16} />
            </IconButton>
            <IconButton
              preventFocusOnPress
              label={spot ? 'Show them whole (Z)' : 'Look closer (Z)'}
              onPress={toggleZoom}
            >
              {spot ? <ZoomOut size={16} /> : <ZoomIn size={16} />}
            </IconButton>
            <IconButton preventFocusOnPress label="Previous group (↑)" isDisabled={at === 0} onPress={() => step(-1)}>
              <ChevronUp size={16} />
            </IconButton>
            <IconButton
              preventFocusOnPress
              label="Next group (↓)"
              isDisabled={at === groups.length - 1}
              onPress={() => step(1)}
            >
              <ChevronDown size={16} />
            </IconButton>
          </>
        )}
      </header>
      {unread && (
        <Notice>
          {count(failed.length, 'photo')} could not be looked at. {unread.reason}
        </Notice>
      )}
      {failure && <Trouble detail={failure.message} onRetry={look} />}
      {!failure && stage === 'looking' && <Looking />}
      {!failure && stage !== 'looking' && groups.length === 0 && <Finished />}
      {!failure && twins && (
        <>
          <Group twins={twins} spot={spot} onSpot={setSpot} />
          <Verdict />
        </>
      )}
      {showingKeys && (
        <KeyList
          title="Keys for look-alikes"
          groups={keyGroups}
          onClose={() => useSimilar.setState({ showingKeys: false })}
        />
      )}
    </main>
  );
}
