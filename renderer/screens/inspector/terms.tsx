import { ListTree, Plus } from 'lucide-react';
import { useState } from 'react';
import { ageIn } from '#shared/dates/index';
import type { Item } from '#shared/item';
import type { Taxonomy } from '#shared/taxonomy';
import { Button, IconButton } from '../../ui/button.tsx';
import { TermField, asTerm } from '../../ui/term-field.tsx';
import { useSidebar } from '../sidebar/store.ts';
import { showTerm } from '../terms/term-link.tsx';
import { Checklist } from './checklist.tsx';
import type { Editing, HeldTerms } from './editing.ts';
import { Labelled } from './parts.tsx';

const first = ['tag', 'person', 'place', 'subset'];
const rank = ({ key }: Taxonomy) => (first.includes(key) ? first.indexOf(key) : first.length);

/** Tags and the user's own taxonomies always show. The others wait behind a button until they hold something. */
export function Terms({
  target,
  held,
  ages = {},
  takes,
}: {
  target: Editing;
  held: HeldTerms;
  /** Of the people of one item. */
  ages?: Item['ages'];
  takes: (taxonomy: Taxonomy) => boolean;
}) {
  const all = useSidebar((state) => state.overview?.taxonomies) ?? [];
  const known = useSidebar((state) => state.terms);
  const [unfolded, setUnfolded] = useState<string[]>([]);
  const [focusOn, setFocusOn] = useState<string | null>(null);
  const [tree, setTree] = useState<string | null>(null);
  const terms = new Map(Object.entries(held.terms));
  const taxonomies = all
    .filter((taxonomy) => taxonomy.key !== 'folder' && (takes(taxonomy) || terms.get(taxonomy.key)?.length))
    .toSorted((a, b) => rank(a) - rank(b));
  const shown = taxonomies.filter(
    ({ key, builtIn }) => key === 'tag' || !builtIn || unfolded.includes(key) || terms.get(key)?.length,
  );
  const folded = taxonomies.filter((taxonomy) => !shown.includes(taxonomy));
  const unfold = (key: string) => setUnfolded((keys) => (keys.includes(key) ? keys : [...keys, key]));

  const treeButton = ({ key, name }: Taxonomy) =>
    known[key]?.some(({ parent }) => parent !== null) && (
      <IconButton
        label={`Choose ${name} from the tree`}
        aria-expanded={tree === key}
        onPress={() => setTree(tree === key ? null : key)}
      >
        <ListTree size={13} />
      </IconButton>
    );

  return (
    <>
      {shown.map((taxonomy) => {
        const { key, name } = taxonomy;
        return (
          <Labelled key={key} label={name} aside={treeButton(taxonomy)}>
            <TermField
              label={name}
              draftKey={`${target.key}/terms/${key}`}
              kinds={[key]}
              flat={!taxonomy.tree}
              total={held.count}
              chips={(terms.get(key) ?? []).map(({ path, count }) => ({ kind: key, value: path, count }))}
              noteOn={({ value }) => (key === 'person' ? ageIn(ages, value) : undefined)}
              autoFocus={focusOn === key}
              onOpen={(chip) => showTerm(asTerm(chip))}
              onAdd={(names) => target.edit({ add: names.map(asTerm) })}
              onRemove={(chip) => {
                unfold(key);
                return target.edit({ remove: [asTerm(chip)] });
              }}
            />
            {tree === key && <Checklist taxonomy={taxonomy} target={target} held={held} />}
          </Labelled>
        );
      })}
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
    </>
  );
}
