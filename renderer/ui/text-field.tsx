import type { LucideIcon } from 'lucide-react';
import { type ChangeEvent, type KeyboardEvent, type ReactNode, type Ref, useId } from 'react';
import { CopyLog } from './copy-log.tsx';
import { type Save, useDraft } from './drafts.ts';
import './fields.css';

export interface FieldProps {
  label: string;
  /** Names the field and what it edits; see `useDraft`. */
  draftKey: string;
  placeholder?: string;
  icon?: LucideIcon;
  /** A line below the field. */
  note?: ReactNode;
}

interface TextFieldProps extends FieldProps {
  /** Null when the selection has several. */
  value: string | null;
  onSave: Save;
  /** Shift+Enter starts a new line. */
  multiline?: boolean;
  autoFocus?: boolean;
  ref?: Ref<HTMLInputElement>;
}

/** Saves on Enter and when it is left. Esc takes the typing back. */
export function TextField({ draftKey, value, onSave, ...props }: TextFieldProps) {
  const draft = useDraft(draftKey, value ?? '', onSave);
  return <DraftInput {...props} draft={draft} mixed={value === null} problem={draft.problem} />;
}

interface DraftInputProps extends Omit<TextFieldProps, 'draftKey' | 'value' | 'onSave'> {
  draft: ReturnType<typeof useDraft>;
  mixed: boolean;
  problem: ReactNode;
}

export function DraftInput({ draft, mixed, problem, note, multiline, ref, icon: Icon, ...props }: DraftInputProps) {
  const noteId = useId();
  const below = problem ?? note;
  const input = {
    'aria-label': props.label,
    'aria-invalid': problem ? true : undefined,
    'aria-describedby': below ? noteId : undefined,
    placeholder: mixed ? 'Several' : props.placeholder,
    autoFocus: props.autoFocus,
    value: draft.text,
    onChange: (event: ChangeEvent<{ value: string }>) => draft.type(event.target.value),
    onBlur: draft.commit,
    onKeyDown: (event: KeyboardEvent) => {
      if (event.nativeEvent.isComposing) return;
      if (event.key === 'Enter' && !(multiline && event.shiftKey)) draft.commit();
      else if (event.key === 'Escape' && draft.unsent) draft.revert();
      else return;
      event.preventDefault();
      event.stopPropagation();
    },
  };

  return (
    <div className={mixed ? 'field field-mixed' : 'field'}>
      {multiline ? (
        <textarea {...input} className="box" />
      ) : (
        <label className="box">
          {Icon && <Icon size={14} />}
          <input {...input} ref={ref} />
        </label>
      )}
      {below && (
        <div
          id={noteId}
          className={problem ? 'field-note field-problem' : 'field-note'}
          role={problem ? 'alert' : undefined}
        >
          {below}
          <CopyLog beside={problem} />
        </div>
      )}
    </div>
  );
}
