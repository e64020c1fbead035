import { CircleAlert, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { create } from 'zustand';
import { toFailure } from '#shared/refusal';
import { IconButton, LinkButton } from './button.tsx';
import { CopyLog } from './copy-log.tsx';
import './toast.css';

export interface ToastAction {
  label: string;
  onAction: () => void;
}

interface Note {
  id: number;
  message: string;
  action?: ToastAction;
  problem: boolean;
}

const useNotes = create<Note[]>(() => []);
let lastId = 0;

export const dismissProblem = (message: string) =>
  useNotes.setState((notes) => notes.filter((note) => note.message !== message), true);

/** For when its Undo would no longer work. */
export const dismissNews = () => useNotes.setState((notes) => notes.filter((note) => note.problem), true);

const dismiss = (id: number) => useNotes.setState((notes) => notes.filter((note) => note.id !== id), true);

/** News replaces older news, whose Undo would by now undo something else. Problems stay to be read. */
function show(note: Omit<Note, 'id'>) {
  const stays = (old: Note) => old.message !== note.message && (old.problem || note.problem);
  useNotes.setState((notes) => [...notes.filter(stays).slice(-2), { ...note, id: ++lastId }], true);
}

export const toast = (message: string, action?: ToastAction) => show({ message, action, problem: false });
export const toastProblem = (message: string) => show({ message, problem: true });

/** Resolves with the result, or tells the user why there is none and resolves with undefined. */
export async function attempt<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    const { code, message } = toFailure(error);
    if (code !== 'cancelled') toastProblem(message);
    return undefined;
  }
}

function Toast({ note: { id, message, action, problem } }: { note: Note }) {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    if (held) return undefined;
    const timer = setTimeout(() => dismiss(id), problem ? 15_000 : 7_000);
    return () => clearTimeout(timer);
  }, [id, problem, held]);

  return (
    <div
      className="toast floating"
      role={problem ? 'alert' : undefined}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
    >
      {problem && <CircleAlert size={16} className="toast-problem" />}
      <span className="toast-message">{message}</span>
      <CopyLog beside={message} />
      {action && (
        <LinkButton
          onPress={() => {
            dismiss(id);
            action.onAction();
          }}
        >
          {action.label}
        </LinkButton>
      )}
      <IconButton label="Dismiss" onPress={() => dismiss(id)}>
        <X size={14} />
      </IconButton>
    </div>
  );
}

export function Toasts() {
  const notes = useNotes();
  return createPortal(
    // The attribute keeps toasts readable and pressable over a dialog.
    <div className="toasts" role="status" data-react-aria-top-layer>
      {notes.map((note) => (
        <Toast key={note.id} note={note} />
      ))}
    </div>,
    document.body,
  );
}
