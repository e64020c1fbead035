import { X } from 'lucide-react';
import { type KeyboardEvent, useRef, useState } from 'react';
import { joinTermPath } from '#shared/term-path';
import { formatNumber } from '#shared/words';
import { useDraft, windowLeft } from './drafts.ts';
import { FieldProblem } from './field-problem.tsx';
import { KindIcon } from './kind-icon.tsx';
import { useNames } from './name-picker.tsx';
import { SuggestInput } from './suggest-input.tsx';
import { type Known, sameName, showName, suggest, withUnsaved } from './suggest.ts';
import type { FieldProps } from './text-field.tsx';
import { attempt } from './toast.tsx';
import './fields.css';

interface TermFieldProps extends Omit<FieldProps, 'note'> {
  /** A taxonomy, or `album`. What is typed becomes one of the first; the second is offered beside it. */
  kinds: readonly [string] | readonly [string, string];
  /** A chip whose `count` is below `total` is on only part of the selection. */
  chips: readonly Known[];
  total?: number;
  /** Names to offer that the library does not have yet. */
  unsaved?: readonly Known[];
  autoFocus?: boolean;
  /** No term goes inside another, so a slash is part of a name. */
  flat?: boolean;
  /** A word to stand after a chip's name. */
  noteOn?: (name: Known) => string | undefined;
  /** A chip's name was clicked. */
  onOpen?: (name: Known) => void;
  onAdd: (names: Known[]) => Promise<unknown>;
  onRemove: (name: Known) => Promise<unknown>;
}

/** A large selection has thousands of tags, which would freeze the window. */
const firstChips = 30;
const moreChips = 100;

export function TermField(props: TermFieldProps) {
  const { label, draftKey, kinds, chips, total = 1, unsaved = [], onAdd, onRemove, icon: Icon } = props;
  const [kind, otherKind = null] = kinds;
  const frame = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const [focused, setFocused] = useState(false);
  const [most, setMost] = useState(firstChips);
  const inLibrary = [...useNames(focused ? kind : null), ...useNames(focused ? otherKind : null)];
  const known = focused ? withUnsaved(inLibrary, unsaved) : [];

  const asPath = (typed: string) => (props.flat ? joinTermPath([typed]) : typed);

  async function addTyped(texts: string[]) {
    const names = texts.flatMap((text) => suggest([], asPath(text), kinds).slice(0, 1));
    if (names.length > 0) await onAdd(names);
  }

  const draft = useDraft(draftKey, '', (typed) => addTyped([typed]));
  const text = draft.unsent ? draft.text : '';
  const isOnAll = (chip: Known) => (chip.count ?? total) >= total;
  const onAll = chips.filter(isOnAll);
  const shown = chips.filter((chip, at) => at < most || isOnAll(chip));
  const suggestions = suggest(known, asPath(text), kinds).filter((each) => !onAll.some((chip) => sameName(chip, each)));

  function type(typed: string) {
    // A comma ends a tag, but belongs in "Paris, France" and "Smith, Ann".
    const parts = kind === 'tag' ? typed.split(/[,;]/) : [typed];
    draft.revert();
    draft.type(parts.pop()?.trimStart() ?? '');
    void attempt(addTyped(parts));
  }

  /** The arrows and Backspace walk from the input through the chips, which are no tab stops. */
  function walk(event: KeyboardEvent<HTMLElement>) {
    const stops = [...(frame.current?.querySelectorAll<HTMLElement>('button:not(.chip-link), input') ?? [])];
    const back = event.key === 'ArrowLeft' || (event.key === 'Backspace' && event.target === input.current);
    const step = back ? -1 : event.key === 'ArrowRight' ? 1 : 0;
    if (step === 0 || (event.target === input.current && (text || event.repeat))) return;
    event.preventDefault();
    stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
  }

  function remove(chip: Known) {
    input.current?.focus();
    void attempt(onRemove(chip));
  }

  return (
    <div className="field">
      <div
        className="box terms"
        ref={frame}
        role="group"
        aria-label={label}
        onKeyDown={walk}
        // Focus can make the box grow, which must not move a chip between the press and the click.
        onMouseDown={(event) => event.target !== input.current && event.preventDefault()}
        onClick={() => input.current?.focus()}
      >
        {Icon && <Icon size={14} />}
        {shown.map((chip) => {
          const name = showName(chip.kind, chip.value);
          const note = props.noteOn?.(chip);
          const partial = !isOnAll(chip);
          return (
            <span key={`${chip.kind}:${chip.value}`} className={partial ? 'chip chip-partial' : 'chip'}>
              {chip.kind !== kind && <KindIcon kind={chip.kind} size={11} />}
              {partial ? (
                <button
                  className="chip-all"
                  tabIndex={-1}
                  title={`Add ${name} to all ${formatNumber(total)}`}
                  onClick={() => void attempt(onAdd([chip]))}
                >
                  <span className="ellipsis">{name}</span>
                  {` · ${formatNumber(chip.count ?? 0)} of ${formatNumber(total)}`}
                </button>
              ) : props.onOpen ? (
                <button
                  className="chip-link ellipsis"
                  tabIndex={-1}
                  title={`Show all of ${name}`}
                  onClick={() => props.onOpen?.(chip)}
                >
                  {name}
                </button>
              ) : (
                <span className="ellipsis" title={`${name} (${chip.kind})`}>
                  {name}
                </span>
              )}
              {note && <span className="chip-note">{`· ${note}`}</span>}
              <button
                className="chip-remove"
                tabIndex={-1}
                aria-label={`Remove ${name}`}
                onClick={() => remove(chip)}
                onKeyDown={(event) => {
                  if (event.key !== 'Backspace' && event.key !== 'Delete') return;
                  event.preventDefault();
                  event.stopPropagation();
                  if (!event.repeat) remove(chip);
                }}
              >
                <X size={11} />
              </button>
            </span>
          );
        })}
        {shown.length < chips.length && (
          <button className="chip" tabIndex={-1} onClick={() => setMost(most + moreChips)}>
            {formatNumber(chips.length - shown.length)} more
          </button>
        )}
        <SuggestInput
          ref={input}
          autoFocus={props.autoFocus}
          label={label}
          frame={frame}
          placeholder={chips.length > 0 ? 'Add' : (props.placeholder ?? 'Add')}
          aria-invalid={draft.problem ? true : undefined}
          text={text}
          suggestions={suggestions}
          onText={type}
          onEnter={draft.commit}
          onPick={(picked) => {
            draft.revert();
            void attempt(onAdd([picked]));
          }}
          onKeyDown={(event) => {
            if (event.key !== 'Escape' || !text) return;
            event.stopPropagation();
            draft.revert();
          }}
          onFocus={() => setFocused(true)}
          onBlur={(event) => {
            if (windowLeft(event)) return;
            setFocused(false);
            if (!frame.current?.contains(event.relatedTarget)) frame.current?.scrollTo(0, 0);
            draft.commit();
          }}
        />
      </div>
      <FieldProblem>{draft.problem}</FieldProblem>
    </div>
  );
}

export const asTerm = ({ kind, value }: Known) => ({ taxonomy: kind, path: value });
