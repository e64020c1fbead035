import { Plus } from 'lucide-react';
import { useState } from 'react';
import type { Summary } from '#shared/commands/items';
import { Button } from '../../ui/button.tsx';
import { TermField, asTerm } from '../../ui/term-field.tsx';
import { useCall } from '../../ui/use-call.ts';
import type { Editing } from './editing.ts';
import { Labelled } from './parts.tsx';

const builtIn = [
  { key: 'tag', name: 'Tags' },
  { key: 'person', name: 'People' },
  { key: 'place', name: 'Places' },
  { key: 'subset', name: 'Subsets' },
];

/** Tags and albums always show. The others wait behind a button until they hold something. */
export function Terms({ target, summary }: { target: Editing; summary: Summary }) {
  const own = useCall('library.overview', {})?.taxonomies ?? [];
  const [unfolded, setUnfolded] = useState<string[]>([]);
  const [focusOn, setFocusOn] = useState<string | null>(null);
  const taxonomies = [...builtIn, ...own.filter(({ key }) => key !== 'folder' && !builtIn.some((b) => b.key === key))];
  const held = new Map(Object.entries(summary.terms));
  const shown = taxonomies.filter(({ key }) => key === 'tag' || unfolded.includes(key) || held.get(key)?.length);
  const folded = taxonomies.filter((taxonomy) => !shown.includes(taxonomy));
  const unfold = (key: string) => setUnfolded((keys) => (keys.includes(key) ? keys : [...keys, key]));

  return (
    <>
      {shown.map(({ key, name }) => (
        <Labelled key={key} label={name}>
          <TermField
            label={name}
            draftKey={`${target.key}/terms/${key}`}
            kinds={[key]}
            total={summary.count}
            chips={(held.get(key) ?? []).map(({ path, count }) => ({ kind: key, value: path, count }))}
            autoFocus={focusOn === key}
            onAdd={(names) => target.edit({ add: names.map(asTerm) })}
            onRemove={(chip) => {
              unfold(key);
              return target.edit({ remove: [asTerm(chip)] });
            }}
          />
        </Labelled>
      ))}
      {folded.length > 0 && (
        <div className="inspector-more">
          {folded.map(({ key, name }) => (
            <Button
              key={key}
              variant="quiet"
              aria-label={`Add ${name.toLowerCase()}`}
              onPress={() => {
                unfold(key);
                setFocusOn(key);
              }}
            >
              <Plus size={13} />
              {name}
            </Button>
          ))}
        </div>
      )}
      <Labelled label="Albums">
        <TermField
          label="Albums"
          draftKey={`${target.key}/albums`}
          kinds={['album']}
          total={summary.count}
          chips={summary.albums.map(({ name, count }) => ({ kind: 'album', value: name, count }))}
          onAdd={(names) => Promise.all(names.map(({ value }) => target.putInAlbum(value)))}
          onRemove={({ value }) => target.takeFromAlbum(value)}
        />
      </Labelled>
    </>
  );
}
