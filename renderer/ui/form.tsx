import { type ComponentProps, type ReactNode, type SubmitEvent, useId, useState } from 'react';
import { toFailure } from '#shared/refusal';
import { Button } from './button.tsx';
import { CopyLog } from './copy-log.tsx';
import { Dialog } from './dialog.tsx';
import './form.css';

interface InputProps extends Omit<ComponentProps<'input'>, 'onChange' | 'value'> {
  label: string;
  value: string;
  onChange: (text: string) => void;
  note?: ReactNode;
  lines?: number;
}

/** For a form that is sent as a whole. A value that stands alone is saved as it is left: see `TextField`. */
export function Input({ label, value, onChange, note, lines, ...input }: InputProps) {
  const id = useId();
  const shared = {
    id,
    value,
    className: 'box',
    'aria-describedby': note ? `${id}-note` : undefined,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  return (
    <div className="field">
      <label className="form-label" htmlFor={id}>
        {label}
      </label>
      {lines ? <textarea {...shared} rows={lines} placeholder={input.placeholder} /> : <input {...input} {...shared} />}
      {note && (
        <div id={`${id}-note`} className="field-note">
          {note}
        </div>
      )}
    </div>
  );
}

export function Problem({ children }: { children: ReactNode }) {
  return children ? (
    <p className="field-note field-problem" role="alert">
      {children}
      <CopyLog beside={children} />
    </p>
  ) : null;
}

/** Sends a form, and keeps the reason if it is refused. */
export function useSubmit(send: () => Promise<unknown>) {
  const [state, setState] = useState<{ busy: boolean; problem: string | null }>({ busy: false, problem: null });
  function submit(event?: SubmitEvent) {
    event?.preventDefault();
    // Through a portal, a form may lie inside another.
    event?.stopPropagation();
    if (state.busy) return;
    setState({ busy: true, problem: null });
    send().then(
      () => setState({ busy: false, problem: null }),
      (error: unknown) => setState({ busy: false, problem: toFailure(error).message }),
    );
  }
  return { ...state, submit };
}

interface FormDialogProps {
  title: string;
  /** The words on its main button. */
  action: string;
  /** Its words while that takes a while. */
  busy?: string;
  disabled?: boolean;
  danger?: boolean;
  wide?: boolean;
  /** It closes once this resolves, unless with false. */
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

export function FormDialog({
  action,
  busy: waiting = action,
  disabled,
  danger,
  onSubmit,
  children,
  ...dialog
}: FormDialogProps) {
  const id = useId();
  const { problem, busy, submit } = useSubmit(async () => (await onSubmit()) !== false && dialog.onClose());
  const actions = (
    <>
      <Problem>{problem}</Problem>
      <Button onPress={dialog.onClose}>Cancel</Button>
      <Button type="submit" form={id} variant={danger ? 'danger' : 'primary'} isDisabled={disabled}>
        {busy ? waiting : action}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} actions={actions}>
      <form id={id} className="form" onSubmit={(event) => (disabled ? event.preventDefault() : submit(event))}>
        {children}
      </form>
    </Dialog>
  );
}

interface NameDialogProps extends Pick<FormDialogProps, 'title' | 'action' | 'onClose'> {
  note?: ReactNode;
  initial?: string;
  onName: (name: string) => Promise<unknown>;
}

export function NameDialog({ note, initial = '', onName, ...dialog }: NameDialogProps) {
  const [name, setName] = useState(initial);
  return (
    <FormDialog {...dialog} disabled={!name.trim()} onSubmit={() => onName(name)}>
      <Input label="Name" value={name} onChange={setName} note={note} autoFocus />
    </FormDialog>
  );
}
