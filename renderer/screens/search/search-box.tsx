import { Search, X } from 'lucide-react';
import { type KeyboardEvent, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Completion } from '#shared/commands/search';
import { limits } from '#shared/item';
import { IconButton } from '../../ui/button.tsx';
import { SuggestInput } from '../../ui/suggest-input.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { focusItems } from '../frame/focus.ts';
import { everything, placeLabel } from '../library/place.ts';
import { goTo, searchFor, useLibrary } from '../library/store.ts';

export function SearchBox() {
  const place = useLibrary((state) => state.place);
  const search = useLibrary((state) => state.search);
  const problem = useLibrary((state) => state.found?.problem);
  const frame = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  /** Where the typing is, while there is any. */
  const [caret, setCaret] = useState<number | null>(null);
  const answer = useAnswer(
    'search.complete',
    caret === null ? null : { text: search.slice(0, Math.min(caret, limits.query)) },
    [],
  );
  const { from = 0, completions: offered = [] } = answer.data ?? {};
  // The last ones stay while they still fit, or the list would close and open again at every key.
  const typed = search.slice(from, caret ?? 0).toLowerCase();
  const stillFits = ({ text }: Completion) => typed !== '' && text.toLowerCase().includes(typed);
  const completions = answer.current ? offered : offered.filter(stillFits);

  function complete(text: string) {
    const head = search.slice(0, from) + text + (text.endsWith(':') ? '' : ' ');
    flushSync(() => {
      searchFor(head + search.slice(caret ?? 0).trimStart());
      setCaret(head.length);
    });
    input.current?.setSelectionRange(head.length, head.length);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape' && search) searchFor('');
    else if (['Escape', 'ArrowDown'].includes(event.key)) focusItems();
    else if (event.key === 'Backspace' && !search && !event.repeat) goTo(everything);
    else return;
    event.preventDefault();
  }

  return (
    <div className="search box" role="search" ref={frame}>
      <Search size={15} />
      {place.kind !== 'everything' && (
        <span className="search-chip">
          <span className="ellipsis">{placeLabel(place)}</span>
          <IconButton label="Look in everything" onPress={() => goTo(everything, search)}>
            <X size={12} />
          </IconButton>
        </span>
      )}
      <SuggestInput
        id="search"
        ref={input}
        frame={frame}
        label="Search"
        placeholder="Search"
        aria-invalid={problem ? true : undefined}
        aria-describedby={problem ? 'search-problem' : undefined}
        text={search}
        suggestions={completions.map(({ text, label, detail }) => ({
          kind: text.split(':')[0] ?? '',
          value: text,
          label,
          detail,
          isNew: false,
        }))}
        staysOpen
        onText={(text) => {
          searchFor(text);
          setCaret(input.current?.selectionStart ?? text.length);
        }}
        onPick={({ value }) => complete(value)}
        onEnter={focusItems}
        onKeyDown={onKeyDown}
        onBlur={() => setCaret(null)}
      />
      {search && (
        <IconButton label="Clear" onPress={() => searchFor('')}>
          <X size={14} />
        </IconButton>
      )}
      {problem && completions.length === 0 && (
        <p id="search-problem" className="search-problem floating" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
