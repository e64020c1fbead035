import { useMemo, useState } from 'react';
import { toFailure } from '#shared/refusal';
import { count } from '#shared/words';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useCall } from '../../ui/use-call.ts';
import { removePosition, setPosition } from './actions.ts';
import { fewEnough } from './position-details.tsx';
import { type Spot, TownInput, spotTyped } from './town-input.tsx';

/** The keyboard's way to do what dragging items onto the map does. */
export function PositionDialog({ ids, onClose }: { ids: number[]; onClose: () => void }) {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string | null>(null);
  const asked = useMemo(() => (fewEnough(ids) ? { selection: { ids } } : null), [ids]);
  const placed = useCall('positions.summary', asked, [])?.placed;

  function place(spot: Spot) {
    onClose();
    setPosition(ids, spot);
  }

  function remove() {
    onClose();
    removePosition(ids);
  }

  const submit = () => void spotTyped(text).then(place, (error: unknown) => setProblem(toFailure(error).message));

  const actions = (
    <>
      {Boolean(placed ?? !asked) && (
        <Button variant="quiet" className="position-remove" onPress={remove}>
          Remove the position
        </Button>
      )}
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={!text.trim()} onPress={submit}>
        Set
      </Button>
    </>
  );
  return (
    <Dialog title={`Set the position of ${count(ids.length, 'item')}`} onClose={onClose} actions={actions}>
      <div className="field">
        <TownInput
          label="Town or coordinates"
          placeholder="A town, or coordinates such as 43.32, 11.33"
          autoFocus
          text={text}
          onText={(typed) => {
            setText(typed);
            setProblem(null);
          }}
          onPick={place}
          onEnter={submit}
        />
        <div className={problem ? 'field-note field-problem' : 'field-note'} role="status">
          {problem ?? 'You can also drag pictures onto the map.'}
        </div>
      </div>
    </Dialog>
  );
}
