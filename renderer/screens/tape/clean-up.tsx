// Noise reduction and levels, and the view of what they do.
import { useState } from 'react';
import type { Input } from '#shared/commands/index';
import { type Levels, levels as limits } from '#shared/tape';
import { usePlayerState } from '../../player/index.ts';
import { BeforeAfter } from '../../ui/before-after.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { call } from '../../api.ts';
import { Labelled } from '../inspector/parts.tsx';
import type { Desk } from './desk.ts';
import { Frame, frameUrl } from './frame.tsx';
import { perform } from './perform.ts';
import { Slider } from './slider.tsx';

export function CleanUp({ desk }: { desk: Desk }) {
  const { denoise, levels } = desk.tape.adjustments;
  const [dragged, setDragged] = useState<Partial<Levels>>({});
  const [finding, setFinding] = useState(false);
  const adjust = (changes: Omit<Input<'tapes.adjust'>, 'id'>) =>
    perform(desk, ({ id }) => call('tapes.adjust', { id, ...changes }));

  function findLevels(on: boolean) {
    setFinding(on);
    adjust({ levels: on ? 'auto' : null });
    perform(desk, () => setFinding(false));
  }

  function slider(now: Levels, end: keyof Levels, name: string) {
    const value = dragged[end] ?? now[end];
    function release(share: number) {
      adjust({ levels: { ...now, [end]: share } });
      perform(desk, () => setDragged((held) => (held[end] === share ? {} : held)));
    }
    return (
      <div className="picture-edge">
        <span>{name}</span>
        <Slider
          label={`What becomes ${end}`}
          minValue={limits.shape[end].minValue ?? 0}
          maxValue={limits.shape[end].maxValue ?? 1}
          step={0.005}
          formatOptions={{ style: 'percent', maximumFractionDigits: 1 }}
          value={value}
          onChange={(share) => setDragged({ [end]: share })}
          onChangeEnd={release}
        />
        <span className="dim">{Number((value * 100).toFixed(1))}%</span>
      </div>
    );
  }

  return (
    <Labelled label="Clean up, if it is grainy, pale or dark">
      <Checkbox checked={denoise} onChange={(on) => adjust({ denoise: on })}>
        Reduce noise gently
      </Checkbox>
      <Checkbox checked={finding || levels !== null} onChange={findLevels}>
        Correct the levels
      </Checkbox>
      {levels && slider(levels, 'black', 'Black')}
      {levels && slider(levels, 'white', 'White')}
    </Labelled>
  );
}

/** Lies over the player while it rests on a frame of a tape that is cleaned up. */
export function Comparison({ desk }: { desk: Desk }) {
  const { denoise, levels } = desk.tape.adjustments;
  const at = usePlayerState(desk.player, ({ playing, time, error }) => (playing || error ? null : time));
  if (at === null || !(denoise || levels)) return null;
  return (
    <div className="tape-compare">
      <BeforeAfter
        shape={desk.shape}
        before={<Frame url={frameUrl(desk, at, 'uncleaned')} />}
        after={<Frame url={frameUrl(desk, at, 'still')} />}
      />
    </div>
  );
}
