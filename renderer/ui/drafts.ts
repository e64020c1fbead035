import { useEffect } from 'react';
import { create } from 'zustand';
import { toFailure } from '#shared/refusal';
import { dismissProblem, toastProblem } from './toast.tsx';

export type Save = (text: string) => Promise<unknown>;

/** Typing is kept apart from its field, with the way to save it, so that it outlives the field and cannot stray. */
interface Draft {
  text: string;
  /** What the field held before. Text equal to it is never sent. */
  base: string;
  save: Save;
  /** Settles once the text is saved or refused. */
  sent?: Promise<void>;
  saved?: boolean;
  problem?: string;
}

const useDrafts = create<Record<string, Draft | undefined>>(() => ({}));
const draftAt = (key: string) => useDrafts.getState()[key];
const put = (key: string, draft: Draft) => useDrafts.setState({ [key]: draft });
const drop = (key: string) => useDrafts.setState(({ [key]: _dropped, ...rest }) => rest, true);
const keysUnder = (prefix: string) => Object.keys(useDrafts.getState()).filter((key) => key.startsWith(prefix));

/** How long saved text stays up if no new value comes to replace it. */
const lingerMs = 1_000;

/** What the user has been told was not saved, to take it down once that is put right. */
const told = new Map<string, string>();

async function send(key: string, draft: Draft) {
  try {
    await draft.save(draft.text);
    dismissProblem(told.get(key) ?? '');
    told.delete(key);
    if (draftAt(key) !== draft) return;
    draft.saved = true;
    setTimeout(() => draftAt(key) === draft && drop(key), lingerMs);
  } catch (error) {
    if (draftAt(key) === draft) put(key, { ...draft, sent: undefined, problem: toFailure(error).message });
  }
}

async function saveDraft(key: string) {
  const draft = draftAt(key);
  if (!draft || draft.sent) return draft?.sent;
  if (draft.text === draft.base) return drop(key);
  const sending: Draft = { ...draft, problem: undefined };
  sending.sent = send(key, sending);
  put(key, sending);
  return sending.sent;
}

export interface Unsaved {
  key: string;
  text: string;
  problem: string;
}

/** Saves all typing whose key starts so, and resolves with what was refused. */
export async function saveDrafts(prefix = ''): Promise<Unsaved[]> {
  const keys = keysUnder(prefix);
  await Promise.all(keys.map(saveDraft));
  return keys.flatMap((key) => {
    const draft = draftAt(key);
    return draft?.problem ? [{ key, text: draft.text, problem: draft.problem }] : [];
  });
}

export const forgetDrafts = (prefix: string) => keysUnder(prefix).forEach(drop);

export function tellUnsaved({ key, text, problem }: Unsaved) {
  const message = `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}” was not saved. ${problem}`;
  told.set(key, message);
  toastProblem(message);
}

window.addEventListener('beforeunload', () => void saveDrafts());

/**
 * The text of a field that is saved when it is left. `key` names the field and what it edits: when the key changes or
 * the field goes, the typing is saved to where it was meant for. Refused text waits under its key.
 */
export function useDraft(key: string, value: string, save: Save) {
  const draft = useDrafts((drafts) => drafts[key]);

  useEffect(
    () => () => {
      void saveDraft(key).then(() => {
        const left = draftAt(key);
        if (left?.problem) tellUnsaved({ key, text: left.text, problem: left.problem });
      });
    },
    [key],
  );

  useEffect(() => {
    if (draftAt(key)?.saved) drop(key);
  }, [key, value]);

  return {
    text: draft?.text ?? value,
    /** The text is what was typed, not the value. */
    typed: draft !== undefined,
    /** Typed, and not yet on its way. */
    unsent: draft !== undefined && !draft.sent,
    problem: draft?.problem ?? null,
    type: (text: string) => {
      const before = draftAt(key);
      put(key, { text, save, base: before?.sent ? before.text : (before?.base ?? value) });
    },
    commit: () => void saveDraft(key),
    revert: () => drop(key),
  };
}

/** True when a blur only means that another window came to the front. */
export const windowLeft = (event: { target: EventTarget }) => document.activeElement === event.target;
