import { BookImage, Folder } from 'lucide-react';
import { useRef, useState } from 'react';
import { SuggestInput } from './suggest-input.tsx';
import { type Suggestion, suggest } from './suggest.ts';
import { useCall } from './use-call.ts';

export type NameKind = 'folder' | 'album';

export const nameIcons = { folder: Folder, album: BookImage };

/** The library's folder paths or album names; none while `kind` is null. */
export function useNames(kind: NameKind | null): Suggestion[] {
  const folders = useCall('terms.list', kind === 'folder' ? { taxonomy: 'folder' } : null);
  const overview = useCall('library.overview', kind === 'album' ? {} : null);
  return (
    folders?.map(({ path, count }) => ({ value: path, count })) ??
    overview?.albums.map(({ name, count }) => ({ value: name, count })) ??
    []
  );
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
  const suggestions = suggest(useNames(focused ? kind : null), text);
  const Icon = nameIcons[kind];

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
      <Icon size={14} />
      <SuggestInput
        placeholder={`Find or make ${kind === 'album' ? 'an album' : 'a folder'}`}
        {...input}
        noun={kind}
        frame={frame}
        text={text}
        suggestions={suggestions}
        onText={type}
        onPick={pick}
        onEnter={() => text.trim() && pick(suggestions[0]?.value)}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
    </div>
  );
}
