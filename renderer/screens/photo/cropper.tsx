import { type KeyboardEvent, type PointerEvent, useState } from 'react';
import type { Item } from '#shared/item';
import { type Crop, type PhotoEdits, keptByTilt, mostTilt, uncropped } from '#shared/photo';
import { Button } from '../../ui/button.tsx';
import { Select } from '../../ui/select.tsx';
import { pictureWith } from './actions.ts';
import { type Edge, largestCrop, movedCrop } from './crop.ts';
import { drag, frameStyle, stepOf } from './handle.ts';

const handles: Edge[][] = [
  ['top', 'left'],
  ['top'],
  ['top', 'right'],
  ['right'],
  ['bottom', 'right'],
  ['bottom'],
  ['bottom', 'left'],
  ['left'],
];
const shapes = [
  { value: 'free', label: 'Any shape' },
  { value: 'own', label: 'Its own shape' },
  { value: '1', label: 'Square' },
  { value: String(4 / 3), label: '4 by 3' },
  { value: '1.5', label: '3 by 2' },
  { value: String(16 / 9), label: '16 by 9' },
];
const percent = (share: number) => `${share * 100}%`;

interface CropperProps {
  item: Item;
  edits: PhotoEdits;
  onDone: (chosen: Pick<PhotoEdits, 'crop' | 'straighten'> | null) => void;
}

export function Cropper({ item, edits, onDone }: CropperProps) {
  const [crop, setCrop] = useState<Crop>(edits.crop);
  const [straighten, setStraighten] = useState(edits.straighten);
  const [shape, setShape] = useState('free');
  const { top, right, bottom, left } = edits.crop;
  const whole = { width: (item.width ?? 1) / (1 - left - right), height: (item.height ?? 1) / (1 - top - bottom) };
  const own = whole.width / whole.height;
  const ratioOf = (name: string) =>
    name === 'free' ? null : name === 'own' ? 1 : Number(name) ** (own < 1 ? -1 : 1) / own;
  const ratio = ratioOf(shape);

  const moves = (edges: Edge[]) => ({
    onPointerDown: (event: PointerEvent<HTMLElement>) =>
      drag(event, (by) => setCrop(movedCrop(crop, edges, by, ratio))),
    onKeyDown(event: KeyboardEvent) {
      const step = stepOf(event);
      if (step) setCrop(movedCrop(crop, edges, [step[0] / 200, step[1] / 200], ratio));
      else if (event.key === 'Enter') onDone({ crop, straighten });
      else return;
      event.preventDefault();
      event.stopPropagation();
    },
  });

  function chooseShape(name: string) {
    setShape(name);
    const wanted = ratioOf(name);
    if (wanted) setCrop(largestCrop(wanted));
  }

  const inset = [crop.top, crop.right, crop.bottom, crop.left].map(percent).join(' ');
  return (
    <div
      className="photo-editor"
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.stopPropagation();
        onDone(null);
      }}
    >
      <div className="photo-stage">
        <div className="photo-frame" style={frameStyle(own)}>
          <div className="crop-picture">
            <img
              src={pictureWith(item, { ...edits, straighten: 0, crop: uncropped })}
              alt=""
              draggable={false}
              style={{ rotate: `${straighten}deg`, scale: 1 / keptByTilt(whole, straighten) }}
            />
            <div className="crop-shade" style={{ inset }} />
          </div>
          <div className="crop-box" style={{ inset }}>
            <button type="button" className="crop-whole" aria-label="The part to keep" autoFocus {...moves([])} />
            {handles
              .filter((edges) => ratio === null || edges.length === 2)
              .map((edges) => (
                <button
                  key={edges.join()}
                  type="button"
                  className="photo-handle"
                  aria-label={`Crop at the ${edges.join(' ')}`}
                  style={{
                    left: edges.includes('left') ? 0 : edges.includes('right') ? '100%' : '50%',
                    top: edges.includes('top') ? 0 : edges.includes('bottom') ? '100%' : '50%',
                  }}
                  {...moves(edges)}
                />
              ))}
          </div>
        </div>
      </div>
      <div className="photo-tools">
        <label className="photo-tilt">
          Straighten
          <input
            type="range"
            min={-mostTilt}
            max={mostTilt}
            step={0.1}
            value={straighten}
            onChange={(event) => setStraighten(event.target.valueAsNumber)}
          />
          <span aria-hidden>{straighten.toFixed(1)}°</span>
        </label>
        <Select label="Shape" options={shapes} value={shape} onChange={chooseShape} />
        <Button variant="quiet" onPress={() => onDone({ crop: uncropped, straighten: 0 })}>
          Show all of it
        </Button>
        <span className="photo-gap" />
        <Button onPress={() => onDone(null)}>Cancel</Button>
        <Button variant="primary" onPress={() => onDone({ crop, straighten })}>
          Apply
        </Button>
      </div>
    </div>
  );
}
