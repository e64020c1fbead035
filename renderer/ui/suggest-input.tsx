import { Plus } from 'lucide-react';
import { type ComponentProps, type KeyboardEvent, type RefObject, useId, useState } from 'react';
import { Popover } from 'react-aria-components';
import { nounOfKey } from '#shared/taxonomy';
import { formatNumber } from '#shared/words';
import { KindIcon } from './kind-icon.tsx';
import type { Suggestion } from './suggest.ts';
import './menu.css';

interface SuggestInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  label: string;
  text: string;
  onText: (text: string) => void;
  suggestions: Suggestion[];
  /** A suggestion was chosen. */
  onPick: (suggestion: Suggestion) => void;
  /** Enter was pressed on the text as it stands. */
  onEnter: () => void;
  /** A pick may lead on to more suggestions. */
  staysOpen?: boolean;
  /** The frame that the list hangs from. */
  frame: RefObject<HTMLElement | null>;
}

const keyOf = (suggestion?: Suggestion) => (suggestion ? `${suggestion.kind}:${suggestion.value}` : null);

/**
 * A combobox that costs one input until it opens. React Aria's builds its collection on mount, which is too slow for
 * rows that scroll past by the hundred.
 */
export function SuggestInput(props: SuggestInputProps) {
  const {
    label,
    text,
    onText,
    suggestions,
    onPick,
    onEnter,
    frame,
    onKeyDown,
    onBlur,
    staysOpen = false,
    ...input
  } = props;
  const id = useId();
  const [wanted, setWanted] = useState(false);
  const [active, setActive] = useState<string | null>(null);
  const open = wanted && suggestions.length > 0;
  const index = open ? suggestions.findIndex((each) => keyOf(each) === active) : -1;

  function close() {
    setWanted(false);
    setActive(null);
  }

  function pick(chosen: Suggestion) {
    setWanted(staysOpen);
    onPick(chosen);
  }

  function handleKey(event: KeyboardEvent<HTMLInputElement>) {
    if (event.nativeEvent.isComposing) return;
    if ((event.key === 'ArrowDown' || event.key === 'ArrowUp') && suggestions.length > 0) {
      const next = event.key === 'ArrowDown' ? index + 1 : Math.max(index, 0) - 1;
      setWanted(true);
      setActive(keyOf(suggestions.at(next % suggestions.length)));
    } else if (event.key === 'Enter') {
      const chosen = suggestions[index];
      close();
      if (chosen) pick(chosen);
      else onEnter();
    } else if (event.key === 'Escape' && open) {
      close();
    } else {
      onKeyDown?.(event);
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <>
      <input
        {...input}
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls={open ? id : undefined}
        aria-activedescendant={index < 0 ? undefined : `${id}-${index}`}
        spellCheck={false}
        value={text}
        onChange={(event) => {
          setWanted(true);
          setActive(null);
          onText(event.target.value);
        }}
        onClick={() => setWanted(true)}
        onKeyDown={handleKey}
        onBlur={(event) => {
          close();
          onBlur?.(event);
        }}
      />
      {open && (
        <Popover
          className="popover floating"
          triggerRef={frame}
          placement="bottom start"
          offset={4}
          maxHeight={280}
          isNonModal
          isOpen
          onOpenChange={close}
          // Keeps the caret in the input.
          onMouseDown={(event) => event.preventDefault()}
        >
          <section aria-label="Suggestions">
            <div id={id} role="listbox" aria-label={`Suggestions for ${label}`} className="options">
              {suggestions.map((each, at) => (
                <div
                  key={keyOf(each)}
                  id={`${id}-${at}`}
                  ref={at === index ? (option) => void option?.scrollIntoView({ block: 'nearest' }) : undefined}
                  role="option"
                  aria-selected={at === index}
                  data-focus-visible={at === index || undefined}
                  className="option"
                  onClick={(event) => {
                    event.stopPropagation();
                    close();
                    pick(each);
                  }}
                >
                  {each.isNew ? <Plus size={14} /> : <KindIcon kind={each.kind} />}
                  <span className="ellipsis">
                    {each.isNew ? `New ${nounOfKey(each.kind)} “${each.label}”` : each.label}
                  </span>
                  {each.detail && <span className="option-aside">{each.detail}</span>}
                  {each.count !== undefined && <span className="option-aside">{formatNumber(each.count)}</span>}
                </div>
              ))}
            </div>
          </section>
        </Popover>
      )}
    </>
  );
}
