import { Check, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Input } from '#shared/commands/index';
import { type SyncPoint, describeBadSide, describeDelay, describeSideMended, otherSide } from '#shared/sound';
import { formatTimecode } from '../../player/index.ts';
import { call } from '../../api.ts';
import { Button, IconButton, LinkButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Progress } from '../../ui/progress.tsx';
import { Segments } from '../../ui/segments.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { travel } from '../frame/history.ts';
import { Labelled } from '../inspector/parts.tsx';
import { useJob } from '../review/use-job.ts';
import { type Desk, focusTape } from './desk.ts';
import { perform } from './perform.ts';
import { useTape } from './store.ts';
import { markInStep } from './sync.ts';
import './sound.css';

type Changes = Omit<Input<'sound.edit'>, 'id'>;

const edit = (desk: Desk, changes: Changes) => perform(desk, ({ id }) => call('sound.edit', { id, ...changes }));

const sides = [
  { value: 'both', label: 'As captured' },
  { value: 'left', label: 'Left' },
  { value: 'right', label: 'Right' },
] as const;

/** Has a dead or humming side mended when a tape is first opened. */
export function useSoundCheck(id: number) {
  useEffect(() => {
    // What keeps it from being listened to also keeps it from playing, which is where the user is told.
    call('sound.check', { id }).then(
      (bad) => bad && toast(describeSideMended(bad), { label: 'Undo', onAction: () => void travel('undo') }),
      () => {},
    );
  }, [id]);
}

function Points({ desk }: { desk: Desk }) {
  const { sync } = desk.tape.adjustments;
  const place = ({ at }: SyncPoint) => formatTimecode(at, desk.playback.survey.frameRate);
  const next = [
    'Stop on a clap, a door or a change of shot. Then slide the waveform until that sound is on the line.',
    'If the sound is still out further along, it drifts. Do the same near the other end of the tape.',
    'Between the points, and beyond them, the drift is corrected evenly.',
  ];
  return (
    <Labelled label="Sync points, if the sound is early or late">
      <p className="sound-help">{next[Math.min(2, sync.length)]}</p>
      {sync.length > 0 && (
        <ul className="sync-points" aria-label="Sync points">
          {sync.map((point) => (
            <li key={point.at}>
              <LinkButton onPress={() => desk.player.seek(point.at)}>{place(point)}</LinkButton>
              <span className="ellipsis">{describeDelay(point.delay)}</span>
              <IconButton
                label={`Remove the sync point at ${place(point)}`}
                onPress={() => {
                  focusTape();
                  edit(desk, { remove: [point.at] });
                }}
              >
                <X size={14} />
              </IconButton>
            </li>
          ))}
        </ul>
      )}
      <Button onPress={() => markInStep(desk)}>
        <Check size={15} />
        It is in step here
      </Button>
    </Labelled>
  );
}

function Sides({ desk }: { desk: Desk }) {
  const { item, adjustments } = desk.tape;
  const { data: bad } = useAnswer('sound.badSide', { id: item.id }, []);
  return (
    <Labelled label="Side to use, if one is dead or hums">
      <Segments
        label="Side to use"
        options={sides}
        value={adjustments.channel}
        onChange={(channel) => edit(desk, { channel })}
      />
      {bad && (
        <Notice warning={adjustments.channel !== otherSide(bad)}>
          {adjustments.channel === otherSide(bad)
            ? describeSideMended(bad)
            : `${describeBadSide(bad)}. Use the ${otherSide(bad)}.`}
        </Notice>
      )}
    </Labelled>
  );
}

function Loudness({ desk: { tape } }: { desk: Desk }) {
  const job = useJob('tape.sound');
  const [asked, setAsked] = useState(false);
  // Not in turn with the other edits, which would have to wait while the whole tape is listened to.
  async function level(on: boolean) {
    setAsked(on);
    await attempt(call('sound.edit', { id: tape.item.id, level: on }));
    setAsked(false);
  }
  return (
    <Labelled label="Loudness">
      <Checkbox checked={asked || tape.adjustments.gains !== null} onChange={(on) => void level(on)}>
        Make all clips equally loud
      </Checkbox>
      {job?.item === tape.item.id && <Progress label="Listening to the tape" fraction={job.fraction} />}
    </Labelled>
  );
}

export function SoundSettings({ desk }: { desk: Desk }) {
  const { sync, channel, gains } = desk.tape.adjustments;
  function close() {
    useTape.setState({ panel: 'clips' });
    focusTape();
  }
  return (
    <>
      <div className="tape-side-head">
        <h2>Sound</h2>
        <span className="tape-spacer" />
        <Button onPress={close}>Done</Button>
      </div>
      <div className="picture-settings sound-settings">
        <p className="dim">For this tape and all its clips, played or saved. The original file is never changed.</p>
        {desk.playback.survey.hasSound ? (
          <>
            <Points desk={desk} />
            <Sides desk={desk} />
            <Loudness desk={desk} />
          </>
        ) : (
          <Notice>This video has no sound.</Notice>
        )}
        {(sync.length > 0 || channel !== 'both' || gains) && (
          <LinkButton
            onPress={() => {
              focusTape();
              edit(desk, { remove: 'all', channel: 'both', level: false });
            }}
          >
            Put the original sound back
          </LinkButton>
        )}
      </div>
    </>
  );
}
