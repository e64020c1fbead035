import { useMemo, useRef, useState } from 'react';
import { KindIcon } from './kind-icon.tsx';
import { SuggestInput } from './suggest-input.tsx';
import { type Known, suggest } from './suggest.ts';
import { useCall } from './use-call.ts';

/** `album`, or a taxonomy. */
export type NameKind = string;

/** The library's album names, or its terms in one taxonomy; none while `kind` is null. */
export function useNames(kind: string | null): Known[] {
  const terms = useCall('terms.list', kind && kind !== 'album' ? { taxonomy: kind, stacked: true } : null);
  const overview = useCall('library.overview', kind === 'album' ? {} : null);
  return useMemo(() => {
    if (!kind) return [];
    return (
      terms?.map(({ path, count }) => ({ kind, value: path, count })) ??
      overview?.albums.map(({ name, count }) => ({ kind, value: name, count })) ??
      []
    );
  }, [kind, terms, overview]);
}

interface NamePickerProps {
  kind: NameKind;
  label: string;
  /** A folder path or an album name, which may be new. Called on Enter or a click, never on leaving. */
  onPick: (name: string) => void;
  /** The text as it is typed, for a button beside it. */
  onText?: (text: string) => void;
  placeholder?: string;
  autoFocus?: boolean;
}

export function NamePicker({ kind, onPick, onText, ...input }: NamePickerProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [text, setText] = useState('');
  const [focused, setFocused] = useState(false);
  const suggestions = suggest(useNames(focused ? kind : null), text, [kind]);

  function type(typed: string) {
    setText(typed);
    onText?.(typed);
  }

  function pick(name: string | undefined) {
    if (!name) return;
    type('');
    onPick(name);
  }

  return (
    <div className="box" ref={frame}>
      <KindIcon kind={kind} />
      <SuggestInput
        placeholder={`Find or make ${kind === 'album' ? 'an album' : 'a folder'}`}
        {...input}
        frame={frame}
        text={text}
        suggestions={suggestions}
        onText={type}
        onPick={({ value }) => pick(value)}
        onEnter={() => text.trim() && pick(suggestions[0]?.value)}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
    </div>
  );
}
