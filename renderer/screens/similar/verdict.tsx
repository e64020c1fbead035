import { TriangleAlert } from 'lucide-react';
import type { Merge } from '#shared/commands/similar';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { choiceOf, settle, useSimilar } from './store.ts';

const listed = (words: string[]) => new Intl.ListFormat('en-GB').format(words);

function warningOf({ narrowedTo, lessShared }: Merge) {
  if (narrowedTo) {
    const becomes = narrowedTo.guests.length > 0 ? `only for ${listed(narrowedTo.guests)}` : 'private';
    return `It becomes ${becomes}, because it gains details that fewer people could see.`;
  }
  return lessShared ? 'Some people who can see another of these cannot see this one.' : null;
}

function Outlook({ merge }: { merge: Merge }) {
  const { gains, keepsOwn } = merge;
  const warning = warningOf(merge);
  return (
    <>
      <p>
        {gains.length > 0
          ? `The one you keep gains: ${listed(gains)}.`
          : 'The others have nothing to add to the one you keep.'}
        {keepsOwn.length > 0 && <span className="dim"> They differ in {listed(keepsOwn)}; it keeps only one.</span>}
      </p>
      {warning && (
        <p className="similar-warning">
          <TriangleAlert size={14} />
          {warning}
        </p>
      )}
    </>
  );
}

export function Verdict() {
  const state = useSimilar();
  const { merging } = choiceOf(state);
  const { data, current, error } = useAnswer('similar.plan', merging, ['changed']);
  return (
    <footer className="similar-verdict">
      <div className="similar-outlook" aria-live="polite">
        {!merging && <p className="dim">Leave at least two in.</p>}
        {current && data && <Outlook merge={data} />}
        {error && <p className="dim">{error.message}</p>}
      </div>
      {/* A click leaves the focus alone, or Enter would next mean this button. */}
      <Button preventFocusOnPress isDisabled={!merging} aria-keyshortcuts="D" onPress={() => void settle('different')}>
        These are different <kbd aria-hidden>D</kbd>
      </Button>
      <Checkbox checked={state.trash} onChange={(trash) => useSimilar.setState({ trash })}>
        Move the others to the trash <kbd aria-hidden>T</kbd>
      </Checkbox>
      <Button variant="primary" isDisabled={!merging} aria-keyshortcuts="Enter" onPress={() => void settle('merge')}>
        Merge <kbd aria-hidden>↵</kbd>
      </Button>
    </footer>
  );
}
