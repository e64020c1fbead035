import {
  Columns2,
  Crop,
  CaretsToAxisDashedHorizontal,
  CaretsToAxisDashedVertical,
  RotateCcw,
  RotateCw,
  WandSparkles,
} from 'lucide-react';
import { type KeyboardEvent, useState } from 'react';
import { mediaUrl } from '#shared/commands/media';
import type { Item } from '#shared/item';
import { unedited } from '#shared/photo';
import { formatNumber } from '#shared/words';
import { BeforeAfter } from '../../ui/before-after.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useCall } from '../../ui/use-call.ts';
import { closeDialog } from '../library/store.ts';
import { type Changes, editPhotos, pictureWith } from './actions.ts';
import { Cropper } from './cropper.tsx';
import { Pager } from './pager.tsx';
import './photo.css';

function Shown({ item, comparing }: { item: Item; comparing: boolean }) {
  const { edits } = item;
  const after = (
    <img src={edits ? pictureWith(item, edits) : mediaUrl('picture', item.id, item.revision)} alt={item.title} />
  );
  if (!edits || !comparing) return <div className="photo-shown">{after}</div>;
  if (edits.restored) {
    const before = <img src={pictureWith(item, { ...edits, restored: false })} alt="Before" />;
    return <BeforeAfter before={before} after={after} shape={(item.width ?? 1) / (item.height ?? 1)} />;
  }
  // Pictures of two shapes cannot lie over one another.
  return (
    <div className="photo-pair">
      <figure>
        <img src={pictureWith(item, unedited)} alt="" />
        <figcaption>Before</figcaption>
      </figure>
      <figure>
        {after}
        <figcaption>After</figcaption>
      </figure>
    </div>
  );
}

/** Each change is a step of its own, as everywhere else. */
export function PhotoEditor({ id: first, ids }: { id: number; ids: number[] }) {
  const [at, setAt] = useState(Math.max(0, ids.indexOf(first)));
  const [toAll, setToAll] = useState(false);
  const [mode, setMode] = useState<'plain' | 'comparing' | 'cropping'>('plain');
  const id = ids[at] ?? first;
  const item = useCall('items.get', { ids: [id] })?.find((each) => each.id === id);
  const edits = item?.edits ?? unedited;
  const isPhoto = item?.kind === 'photo';
  const change = (changes: Changes) => isPhoto && void editPhotos(toAll ? ids : [id], changes);
  const compare = () => setMode(mode === 'comparing' ? 'plain' : 'comparing');
  const go = (to: number) => setAt(Math.max(0, Math.min(ids.length - 1, to)));

  function restore() {
    change({ restored: !edits.restored });
    setMode(edits.restored ? 'plain' : 'comparing');
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const actions: Record<string, () => unknown> = {
      r: () => change({ turn: event.shiftKey ? -90 : 90 }),
      c: () => isPhoto && setMode('cropping'),
      f: restore,
      b: compare,
      pageup: () => go(at - 1),
      pagedown: () => go(at + 1),
    };
    const action = actions[event.key.toLowerCase()];
    if (action) event.preventDefault();
    action?.();
  }

  return (
    <Dialog title={item ? item.title || item.originalName : 'Photo'} onClose={closeDialog} large>
      {item && mode === 'cropping' ? (
        <Cropper
          item={item}
          edits={edits}
          onDone={(chosen) => {
            if (chosen) change(chosen);
            setMode('plain');
          }}
        />
      ) : (
        <div className="photo-editor" onKeyDown={onKeyDown}>
          <div className="photo-stage">
            {item &&
              (isPhoto ? (
                <Shown item={item} comparing={mode === 'comparing'} />
              ) : (
                <p className="dim">This is a video.</p>
              ))}
          </div>
          <div className="photo-tools">
            <IconButton label="Turn left (Shift+R)" onPress={() => change({ turn: -90 })}>
              <RotateCcw size={16} />
            </IconButton>
            <IconButton label="Turn right (R)" onPress={() => change({ turn: 90 })}>
              <RotateCw size={16} />
            </IconButton>
            <IconButton label="Flip left to right" onPress={() => change({ flip: 'horizontal' })}>
              <CaretsToAxisDashedVertical size={16} />
            </IconButton>
            <IconButton label="Flip top to bottom" onPress={() => change({ flip: 'vertical' })}>
              <CaretsToAxisDashedHorizontal size={16} />
            </IconButton>
            <Button isDisabled={!isPhoto} onPress={() => setMode('cropping')}>
              <Crop size={15} />
              Crop and straighten
            </Button>
            <Button aria-pressed={edits.restored} onPress={restore}>
              <WandSparkles size={15} />
              Restore colour
            </Button>
            <Button aria-pressed={mode === 'comparing'} onPress={compare}>
              <Columns2 size={15} />
              Before and after
            </Button>
            <Button variant="quiet" onPress={() => change({ reset: true })}>
              Remove all edits
            </Button>
            <span className="photo-gap" />
            <Button variant="primary" autoFocus onPress={closeDialog}>
              Done
            </Button>
          </div>
          {ids.length > 1 && (
            <div className="photo-tools">
              <Pager noun="photo" at={at} total={ids.length} onGo={go} />
              <Checkbox checked={toAll} onChange={setToAll}>
                Make each change to all {formatNumber(ids.length)}
              </Checkbox>
            </div>
          )}
        </div>
      )}
    </Dialog>
  );
}
