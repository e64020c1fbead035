import { useRef, useState } from 'react';
import { joinTermPath, levelsOf } from '#shared/term-path';
import { useDraft, windowLeft } from './drafts.ts';
import { FieldProblem } from './field-problem.tsx';
import { KindIcon } from './kind-icon.tsx';
import { type NameKind, useNames } from './name-picker.tsx';
import { SuggestInput } from './suggest-input.tsx';
import { type Known, suggest, withUnsaved } from './suggest.ts';
import type { FieldProps } from './text-field.tsx';
import './fields.css';

interface NameFieldProps extends Pick<FieldProps, 'label' | 'draftKey' | 'placeholder'> {
  kind: NameKind;
  /** Null when the selection has several. */
  value: string | null;
  /** Names to offer that the library does not have yet. */
  unsaved: readonly Known[];
  /** Null when it was emptied. */
  onSave: (name: string | null) => Promise<unknown>;
}

/** A path with room round its slashes, which reads back as itself. */
const editable = (kind: NameKind, value: string) =>
  kind === 'album'
    ? value
    : levelsOf(value)
        .map((level) => joinTermPath([level]))
        .join(' / ');

/** A folder path or an album name, new or known, that is saved when it is left. */
export function NameField({ kind, label, draftKey, placeholder, value, unsaved, onSave }: NameFieldProps) {
  const frame = useRef<HTMLLabelElement>(null);
  const [focused, setFocused] = useState(false);
  const draft = useDraft(draftKey, editable(kind, value ?? ''), (text) => onSave(text.trim() || null));
  const known = withUnsaved(useNames(focused ? kind : null), unsaved);

  return (
    <div className={value === null ? 'field field-mixed' : 'field'}>
      <label className="box" ref={frame}>
        <KindIcon kind={kind} />
        <SuggestInput
          label={label}
          frame={frame}
          placeholder={value === null ? 'Several' : placeholder}
          aria-invalid={draft.problem ? true : undefined}
          text={draft.text}
          suggestions={suggest(known, draft.unsent ? draft.text : '', [kind])}
          onText={draft.type}
          onEnter={draft.commit}
          onPick={(picked) => {
            draft.type(editable(kind, picked.value));
            draft.commit();
          }}
          onKeyDown={(event) => event.key === 'Escape' && draft.revert()}
          onFocus={() => setFocused(true)}
          onBlur={(event) => {
            if (windowLeft(event)) return;
            setFocused(false);
            draft.commit();
          }}
        />
      </label>
      <FieldProblem>{draft.problem}</FieldProblem>
    </div>
  );
}
