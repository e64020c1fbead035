import { X } from 'lucide-react';
import { useRef, useState } from 'react';
import type { TermRef } from '#shared/commands/define';
import { sameTerm } from '#shared/copy-values';
import { showTermPath } from '#shared/term-path';
import { Button, IconButton } from '../../ui/button.tsx';
import { KindIcon } from '../../ui/kind-icon.tsx';
import { SuggestInput } from '../../ui/suggest-input.tsx';
import { type Known, suggest } from '../../ui/suggest.ts';
import { asTerm } from '../../ui/term-field.tsx';
import { useSetting } from '../settings/use-setting.ts';
import { useSidebar } from '../sidebar/store.ts';
import { changeFavourites, slots } from './favourites.ts';
import './curate.css';

interface SlotProps {
  slot: number;
  term: TermRef | null | undefined;
  /** The most used first. */
  known: Known[];
  kinds: [string, ...string[]];
  autoFocus: boolean;
}

function Slot({ slot, term, known, kinds, autoFocus }: SlotProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [text, setText] = useState('');
  const [focused, setFocused] = useState(false);
  const offered = focused ? suggest(known, text, kinds) : [];
  // "Anna" means the person who is here already, sooner than a new tag.
  const exact = offered.find((each) => !each.isNew && sameTerm(asTerm(each), { taxonomy: each.kind, path: text }));
  const suggestions = exact ? [exact, ...offered.filter((each) => each !== exact)] : offered;

  function choose(chosen: Known | null) {
    setText('');
    changeFavourites((now) => now.with(slot, chosen && asTerm(chosen)));
  }
  const chooseTyped = () => text.trim() && suggestions[0] && choose(suggestions[0]);

  return (
    <div className="favourite-slot" data-filled={term ? true : undefined}>
      <kbd>{slot + 1}</kbd>
      <div className="box" ref={frame}>
        <KindIcon kind={term?.taxonomy ?? 'tag'} />
        <SuggestInput
          label={term ? `Favourite ${slot + 1}: ${showTermPath(term.path)}` : `Favourite ${slot + 1}`}
          placeholder={term ? showTermPath(term.path) : 'A tag, person, place or folder'}
          autoFocus={autoFocus}
          frame={frame}
          text={text}
          suggestions={suggestions}
          onText={setText}
          onPick={choose}
          onEnter={chooseTyped}
          onKeyDown={(event) => {
            if (event.key !== 'Escape' || !text) return;
            event.stopPropagation();
            setText('');
          }}
          onFocus={() => setFocused(true)}
          onBlur={() => {
            chooseTyped();
            setFocused(false);
          }}
        />
      </div>
      <IconButton
        label={`Free key ${slot + 1}`}
        excludeFromTabOrder={!term}
        isDisabled={!term}
        onPress={() => choose(null)}
      >
        <X size={14} />
      </IconButton>
    </div>
  );
}

/** Chooses the terms of the number keys. `focusOn` is the slot to start in. */
export function FavouriteSettings({ focusOn }: { focusOn?: number }) {
  const [favourites] = useSetting('curate.favourites');
  const taxonomies = useSidebar((state) => state.overview?.taxonomies) ?? [];
  const terms = useSidebar((state) => state.terms);
  const others = taxonomies.filter(({ key, items }) => items && key !== 'tag').map(({ key }) => key);
  const known = ['tag', ...others]
    .flatMap((kind) => (terms[kind] ?? []).map(({ path, count }) => ({ kind, value: path, count })))
    .toSorted((a, b) => b.count - a.count);
  const popular = known
    .filter(({ kind, count }) => kind !== 'folder' && count > 0)
    .slice(0, slots.length * 2)
    .map(asTerm)
    .filter((term) => !favourites.some((held) => held && sameTerm(held, term)));

  function fill() {
    const spare = [...popular];
    changeFavourites((now) => now.map((held) => held ?? spare.shift() ?? null));
  }

  return (
    <div className="favourite-settings">
      <p className="dim">When you go through photos one by one, each of these is on a number key.</p>
      <div className="favourite-slots">
        {slots.map((slot) => (
          <Slot
            key={slot}
            slot={slot}
            term={favourites[slot]}
            known={known}
            kinds={['tag', ...others]}
            autoFocus={slot === focusOn}
          />
        ))}
      </div>
      <Button isDisabled={popular.length === 0 || slots.every((slot) => favourites[slot])} onPress={fill}>
        Fill the free keys with the most used
      </Button>
    </div>
  );
}

export function FavouritesSection() {
  return (
    <>
      <h3>Favourites</h3>
      <FavouriteSettings />
    </>
  );
}
