import { Pencil } from 'lucide-react';
import { ToggleButton } from 'react-aria-components';
import type { Item } from '#shared/item';
import { showTermPath } from '#shared/term-path';
import { Button } from '../../ui/button.tsx';
import { Segments } from '../../ui/segments.tsx';
import { type Favourites, pressFavourite, shortName, slots } from './favourites.ts';
import { withAlt } from './key-list.ts';
import { Legend } from './parts.tsx';
import { setHabits, useRun } from './store.ts';

const meanings = [
  { value: 'stars', label: 'Stars' },
  { value: 'favourites', label: 'Favourites' },
] as const;

/** The keys that work where the caret is. `field` is the one that has it. */
function keysNow(field: string | null, shifted: boolean, moveOn: boolean): [string, string][] {
  const enter: [string, string] = ['Enter', moveOn ? 'Save and next' : 'Save'];
  const others: [string, string][] = [
    ['Page Up', 'Previous'],
    ['Esc', 'Stop typing'],
  ];
  if (field === 'date') return [enter, ['↑', 'Same date'], [withAlt('key'), 'Turn, reject, tag…'], ...others];
  if (field === 'title') return [enter, ...others];
  if (field) return [['Enter', moveOn ? 'Add, and again for the next' : 'Add'], ...others];
  return [
    ['← →', 'Move'],
    [shifted ? 'Shift+1–5' : '1–5', 'Rate'],
    ['X', 'Reject'],
    ['R', 'Turn'],
    ['P', 'Private'],
    ['G', 'Guests'],
    [withAlt('U'), 'Public'],
    ['?', 'All keys'],
  ];
}

interface StripProps {
  item: Item | undefined;
  favourites: Favourites | undefined;
  field: string | null;
}

/** The favourites and the keys, under the picture. */
export function Strip({ item, favourites, field }: StripProps) {
  const numbers = useRun((state) => state.numbers);
  const moveOn = useRun((state) => state.moveOn);
  const chosen = slots.flatMap((slot) => {
    const term = favourites?.[slot];
    return term ? { slot, term } : [];
  });
  const firstFree = slots.find((slot) => !favourites?.[slot]) ?? 0;
  return (
    <div className="curate-strip">
      <div className="curate-favourites" role="group" aria-label="Favourites">
        {chosen.map(({ slot, term }) => (
          <ToggleButton
            key={slot}
            className="curate-favourite"
            isSelected={item?.terms[term.taxonomy]?.includes(term.path) ?? false}
            onChange={() => pressFavourite(slot, favourites)}
          >
            <kbd>{`${numbers === 'stars' ? '⇧' : ''}${slot + 1}`}</kbd>
            <span className="ellipsis" title={showTermPath(term.path)}>
              {shortName(term)}
            </span>
          </ToggleButton>
        ))}
        <Button variant="quiet" onPress={() => useRun.setState({ choosing: firstFree })}>
          <Pencil size={13} />
          {chosen.length > 0 ? 'Favourites…' : 'Put favourite tags on the number keys…'}
        </Button>
      </div>
      <div className="curate-numbers">
        <span className="dim">Numbers give</span>
        <Segments
          label="The number keys give"
          options={meanings}
          value={numbers}
          onChange={(to) => setHabits({ numbers: to })}
        />
        <kbd>N</kbd>
      </div>
      <Legend keys={keysNow(field, numbers === 'favourites', moveOn)} />
    </div>
  );
}
