import { ArrowLeft, AudioLines, Keyboard, SlidersHorizontal, WandSparkles } from 'lucide-react';
import { useRef } from 'react';
import { count, formatDuration } from '#shared/words';
import { Button, IconButton } from '../../ui/button.tsx';
import { useJob } from '../review/use-job.ts';
import { findScenes, save, splitAtDetail, stopFinding } from './actions.ts';
import { type Desk, focusTape } from './desk.ts';
import { Finding } from './finding.tsx';
import { closeTape } from './open.ts';
import { perform } from './perform.ts';
import { Slider } from './slider.tsx';
import { useTape } from './store.ts';
import { describe, nameOf } from './words.ts';

export function Back() {
  return (
    <IconButton label="Back to the library" onPress={closeTape}>
      <ArrowLeft size={16} />
    </IconButton>
  );
}

function Detail({ desk }: { desk: Desk }) {
  const preview = useTape((state) => state.preview);
  const dragged = useRef(false);

  function release(detail: number) {
    if (dragged.current) focusTape();
    dragged.current = false;
    perform(desk, (moment) => (detail === moment.tape.detail ? undefined : splitAtDetail(detail)(moment)));
    perform(desk, () => useTape.setState((state) => (state.preview === detail ? { preview: null } : {})));
  }

  return (
    <div className="tape-detail dim" onPointerDownCapture={() => (dragged.current = true)}>
      <span>
        Fewer<span className="tape-wordy"> cuts</span>
      </span>
      <Slider
        label="Fewer or more cuts"
        maxValue={1}
        step={0.02}
        formatOptions={{ style: 'percent' }}
        value={preview ?? desk.tape.detail}
        onChange={(detail) => useTape.setState({ preview: detail })}
        onChangeEnd={release}
      />
      <span>More</span>
    </div>
  );
}

function Scenes({ desk }: { desk: Desk }) {
  const { item, scenes } = desk.tape;
  const job = useJob('tape.scenes');
  const found = useTape((state) => state.findings !== null);
  const then = (action: typeof findScenes) => () => {
    focusTape();
    perform(desk, action);
  };

  if (scenes === 'queued' || scenes === 'finding') {
    return <Finding job={job?.item === item.id ? job : undefined} label={nameOf(item)} onStop={then(stopFinding)} />;
  }
  return (
    <>
      {found && <Detail desk={desk} />}
      <Button variant={desk.tape.clips.length > 0 ? 'plain' : 'primary'} onPress={then(findScenes)}>
        <WandSparkles size={15} />
        Find scenes
      </Button>
    </>
  );
}

export function Header({ desk }: { desk: Desk }) {
  const { tape, playback, shape } = desk;
  const { survey } = playback;
  const panel = useTape((state) => state.panel);
  const saving = useJob('tape.save');
  const fieldOrder = tape.adjustments.fieldOrder ?? survey.fieldOrder;
  const facts = [formatDuration(survey.duration), describe({ ...survey, fieldOrder }, shape)].filter(Boolean);
  const clips = tape.clips.length;

  return (
    <div className="tape-header">
      <Back />
      <h1 className="ellipsis">{nameOf(tape.item)}</h1>
      <span className="tape-facts dim ellipsis">{facts.join(' · ')}</span>
      <IconButton
        label="Picture settings"
        aria-expanded={panel === 'picture'}
        onPress={() => useTape.setState({ panel: panel === 'picture' ? 'clips' : 'picture' })}
      >
        <SlidersHorizontal size={15} />
      </IconButton>
      <IconButton
        label="Sound settings"
        className="tape-keys"
        aria-expanded={panel === 'sound'}
        onPress={() => {
          useTape.setState({ panel: panel === 'sound' ? 'clips' : 'sound' });
          focusTape();
        }}
      >
        <AudioLines size={16} />
      </IconButton>
      <IconButton label="Keys" className="tape-keys" onPress={() => useTape.setState({ showingKeys: true })}>
        <Keyboard size={16} />
      </IconButton>
      <span className="tape-spacer" />
      <Scenes desk={desk} />
      <Button variant={clips > 0 && panel !== 'dates' ? 'primary' : 'plain'} onPress={() => perform(desk, save)}>
        {saving
          ? `Saving ${Math.floor(saving.fraction * 100)}%`
          : `Save ${clips > 0 ? count(clips, 'clip') : 'the tape'}`}
      </Button>
    </div>
  );
}
