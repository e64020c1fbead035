import { CalendarCheck, ChevronLeft, ChevronRight, CircleCheck, Maximize2, Minimize2, RotateCw } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Item } from '#shared/item';
import { count, formatNumber } from '#shared/words';
import { Button, IconButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useCall } from '../../ui/use-call.ts';
import { Placeholder } from '../frame/placeholder.tsx';
import { RatingBadge } from '../library/badges.tsx';
import { useItems } from '../library/rows.ts';
import { useLibrary } from '../library/store.ts';
import { Slides, around } from '../viewer/slides.tsx';
import { curateView } from './actions.ts';
import { backOf, perform, turning } from './edits.ts';
import { FavouriteSettings } from './favourite-settings.tsx';
import type { Favourites } from './favourites.ts';
import { focusField, toggleBack, useCuratingKeys } from './keys.ts';
import { Panel, focusPicture } from './panel.tsx';
import { Bar, TrashedNote, nameOf } from './parts.tsx';
import { type Run, moveBy, setHabits, stopCurating, useRun } from './store.ts';
import { Strip } from './strip.tsx';

function Back({ id, ahead, reading }: { id: number | undefined; ahead: number[]; reading: boolean }) {
  const items = useItems(ahead);
  const words = items.get(id ?? 0)?.description;
  return (
    <section className="curate-back" aria-label="The back of the print" hidden={id === undefined}>
      <div className="curate-back-bar">
        <h2 className="ellipsis" title={words ?? undefined}>
          Back{words && <span className="dim">{`: ${words}`}</span>}
        </h2>
        <IconButton label="Turn the back (B)" onPress={() => perform(turning(90, 'back'))}>
          <RotateCw size={15} />
        </IconButton>
        <IconButton
          label={reading ? 'Make the back smaller (Shift+B)' : 'Enlarge the back (Shift+B)'}
          onPress={toggleBack}
        >
          {reading ? <Minimize2 size={15} /> : <Maximize2 size={15} />}
        </IconButton>
      </div>
      <div className="viewer-stage">
        <Slides shown={id ?? 0} ahead={ahead} items={items} keys={reading} />
      </div>
    </section>
  );
}

function Pictures({ run, at, items }: { run: Run; at: number; items: ReadonlyMap<number, Item> }) {
  const id = run.ids[at] ?? 0;
  const back = backOf(items.get(id));
  const reading = useRun((state) => state.readingBack) && back !== undefined;
  const { drawn } = around(run.ids, at);
  return (
    <div className={reading ? 'curate-pictures curate-reading' : 'curate-pictures'}>
      <div className="viewer-stage curate-front">
        <Slides shown={id} ahead={drawn} items={items} keys={!reading} />
        {items.get(id)?.trashed && <TrashedNote />}
      </div>
      <Back id={back} ahead={drawn.flatMap((near) => backOf(items.get(near)) ?? [])} reading={reading} />
    </div>
  );
}

function End({ run, left }: { run: Run; left: number }) {
  const done = (
    <Button variant="primary" onPress={stopCurating}>
      Back to the library
    </Button>
  );
  if (run.queue && left > 0) {
    const text = `${count(left, 'item')} here still ${left === 1 ? 'has' : 'have'} no date. A decade or a guess will do.`;
    return (
      <Placeholder icon={CircleCheck} title="That was the last one" text={text}>
        <Button onPress={() => curateView()}>Go through those</Button>
        {done}
      </Placeholder>
    );
  }
  return (
    <Placeholder
      icon={run.queue ? CalendarCheck : CircleCheck}
      title={run.queue ? 'They all have a date' : 'That was the last one'}
      text="Everything is saved. Press ← to look back, or Esc to leave."
    >
      {done}
    </Placeholder>
  );
}

function FavouritesDialog({ slot }: { slot: number }) {
  const close = () => useRun.setState({ choosing: null });
  const done = (
    <Button variant="primary" onPress={close}>
      Done
    </Button>
  );
  return (
    <Dialog title="Favourites" onClose={close} actions={done}>
      <FavouriteSettings focusOn={slot} />
    </Dialog>
  );
}

export function OneByOne({ run }: { run: Run }) {
  const { at, moveOn, choosing } = useRun();
  const id = run.ids[at];
  const items = useItems(around(run.ids, at).read);
  const item = items.get(id ?? 0);
  const left = useLibrary((state) => (run.queue ? (state.found?.ids.length ?? 0) : 0));
  const favourites = useCall('config.get', { key: 'curate.favourites' }) as Favourites | undefined;
  const [field, setField] = useState<string | null>(null);
  useCuratingKeys(favourites);

  // The fields are away at the end of the run, and the caret returns with them.
  const ended = id === undefined;
  useEffect(() => {
    if (run.queue && !ended) focusField('date');
    else focusPicture();
  }, [run, ended]);

  return (
    <main
      id="curate"
      className="viewer curate"
      aria-label="One by one"
      tabIndex={-1}
      onFocus={({ target }) =>
        setField(target.matches('input') ? (target.closest<HTMLElement>('[data-field]')?.dataset.field ?? null) : null)
      }
    >
      <Bar title={ended ? 'Finished' : nameOf(item)}>
        {item && <RatingBadge rating={item.rating} />}
        <span className="viewer-position">{run.queue && <strong>{formatNumber(left)} left to date</strong>}</span>
        <IconButton label="Previous" isDisabled={at === 0} preventFocusOnPress onPress={() => moveBy(-1)}>
          <ChevronLeft size={16} />
        </IconButton>
        <span className="curate-position dim">
          {formatNumber(Math.min(at + 1, run.ids.length))} of {formatNumber(run.ids.length)}
        </span>
        <IconButton label="Next" isDisabled={ended} preventFocusOnPress onPress={() => moveBy(1)}>
          <ChevronRight size={16} />
        </IconButton>
        <Checkbox checked={moveOn} onChange={(on) => setHabits({ moveOn: on })}>
          Move on by itself
        </Checkbox>
      </Bar>
      {ended ? (
        <End run={run} left={left} />
      ) : (
        <div className="curate-desk">
          <Pictures run={run} at={at} items={items} />
          <Panel run={run} at={at} id={id} item={item} />
          <Strip item={item} favourites={favourites} field={field} />
        </div>
      )}
      {choosing !== null && <FavouritesDialog slot={choosing} />}
    </main>
  );
}
