import { RotateCcw, RotateCw } from 'lucide-react';
import { useState } from 'react';
import type { Input } from '#shared/commands/index';
import { type Adjustments, pictureKey, plainPicture } from '#shared/tape';
import { call } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Segments } from '../../ui/segments.tsx';
import { Select } from '../../ui/select.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { CleanUp } from './clean-up.tsx';
import { type Desk, focusTape } from './desk.ts';
import { perform } from './perform.ts';
import { Slider } from './slider.tsx';
import { useTape } from './store.ts';

type Crop = Adjustments['crop'];

const shapes = [
  { value: 'file', label: 'As recorded' },
  { value: '4:3', label: 'Old TV' },
  { value: '16:9', label: 'Widescreen' },
] as const;

const movements = [
  { value: 'file', label: 'Let Homereel decide', detail: 'Right for nearly every tape' },
  { value: 'top', label: 'Interlaced, top field first', detail: 'Most VHS captures and DVDs' },
  { value: 'bottom', label: 'Interlaced, bottom field first', detail: 'MiniDV and Digital8' },
  { value: 'progressive', label: 'Not interlaced', detail: 'Cine film, and phones' },
] as const;

/** A VCR changes heads in the last dozen lines, and leaves ragged black at the sides. */
const noisyEdge: Crop = { top: 0.005, right: 0.015, bottom: 0.025, left: 0.015 };

const turns = [0, 90, 180, 270] as const;
const edges = ['top', 'right', 'bottom', 'left'] as const;
const edgeNames = ['Top', 'Right', 'Bottom', 'Left'];

export function PictureSettings({ desk }: { desk: Desk }) {
  const { adjustments } = desk.tape;
  const [dragged, setDragged] = useState<Partial<Crop>>({});
  const crop = { ...adjustments.crop, ...dragged };
  const adjust = (change: (now: Adjustments) => Omit<Input<'tapes.adjust'>, 'id'>) =>
    perform(desk, ({ id, tape }) => call('tapes.adjust', { id, ...change(tape.adjustments) }));
  const turn = (by: number) => adjust(({ rotation }) => ({ rotation: turns[(rotation / 90 + by) % 4] }));

  function close() {
    useTape.setState({ panel: 'clips' });
    focusTape();
  }

  /** An edge is named for where it is on screen, after the turn. */
  function edgeSlider(place: number) {
    const edge = edges[(place + 4 - adjustments.rotation / 90) % 4] ?? 'top';
    function release(share: number) {
      adjust((now) => ({ crop: { ...now.crop, [edge]: share } }));
      perform(desk, () => setDragged((held) => (held[edge] === share ? {} : held)));
    }
    return (
      <div key={place} className="picture-edge">
        <span>{edgeNames[place]}</span>
        <Slider
          label={`Hide at the ${edges[place]}`}
          maxValue={0.25}
          step={0.005}
          formatOptions={{ style: 'percent', maximumFractionDigits: 1 }}
          value={crop[edge]}
          onChange={(share) => setDragged({ [edge]: share })}
          onChangeEnd={release}
        />
        <span className="dim">{Number((crop[edge] * 100).toFixed(1))}%</span>
      </div>
    );
  }

  return (
    <>
      <div className="tape-side-head">
        <h2>Picture</h2>
        <span className="tape-spacer" />
        <Button autoFocus onPress={close}>
          Done
        </Button>
      </div>
      <div className="picture-settings">
        <p className="dim">For this tape and all its clips, played or saved. The original file is never changed.</p>
        <Labelled label="Shape, if people look too thin or too wide">
          <Segments
            label="Shape"
            options={shapes}
            value={adjustments.aspect ?? 'file'}
            onChange={(shape) => adjust(() => ({ aspect: shape === 'file' ? null : shape }))}
          />
        </Labelled>
        <Labelled label="Movement, if it judders or has stripes">
          <Select
            label="Movement"
            options={movements}
            value={adjustments.fieldOrder ?? 'file'}
            onChange={(order) => adjust(() => ({ fieldOrder: order === 'file' ? null : order }))}
          />
        </Labelled>
        <CleanUp desk={desk} />
        <Labelled label="Which way up">
          <div className="picture-turns">
            <Button onPress={() => turn(3)}>
              <RotateCcw size={15} />
              Turn left
            </Button>
            <Button onPress={() => turn(1)}>
              <RotateCw size={15} />
              Turn right
            </Button>
          </div>
        </Labelled>
        <Labelled label="Edges">
          <Checkbox
            checked={edges.some((edge) => crop[edge] > 0)}
            onChange={(hide) => adjust(() => ({ crop: hide ? noisyEdge : plainPicture.crop }))}
          >
            Hide the noisy edge of the tape
          </Checkbox>
          {[0, 2, 3, 1].map(edgeSlider)}
        </Labelled>
        {pictureKey(adjustments) && (
          <LinkButton
            onPress={() => {
              focusTape();
              adjust(() => plainPicture);
            }}
          >
            Put the original picture back
          </LinkButton>
        )}
      </div>
    </>
  );
}
