import { useEffect, useMemo, useRef, useState } from 'react';
import type { CommandName, Input, Output } from '#shared/commands/index';
import type { LibraryEvent } from '#shared/events';
import { type Failure, toFailure } from '#shared/refusal';
import { call, listen } from '../api.ts';
import { toastProblem } from './toast.tsx';

type EventType = LibraryEvent['type'];

export interface Answer<Name extends CommandName> {
  /** The latest result. It stays while a newer one is fetched, so that nothing flickers. */
  data: Output<Name> | undefined;
  /** Whether `data` or `error` answers the present input, rather than an earlier one. */
  current: boolean;
  error: Failure | null;
}

interface Question<Name extends CommandName> {
  key: string;
  name: Name;
  input: Input<Name>;
}

const edits: readonly EventType[] = ['changed', 'facts'];

const nudges = new EventTarget();

/** Has every answer that follows this event fetched now, where the event itself is held back to a few a second. */
export const refresh = (type: EventType) => void nudges.dispatchEvent(new Event(type));

/**
 * Asks again when the input changes or one of the events arrives; a null input asks nothing. A running query cannot be
 * cancelled, so only one is in flight, and whatever was asked meanwhile becomes a single call after it.
 */
export function useAnswer<Name extends CommandName>(
  name: Name,
  input: Input<Name> | null,
  eventTypes = edits,
): Answer<Name> {
  const key = useMemo(() => (input === null ? null : name + JSON.stringify(input)), [name, input]);
  const [answer, setAnswer] = useState<{ key: string; data?: Output<Name>; error?: Failure } | null>(null);
  const line = useRef({ question: null as Question<Name> | null, running: false, again: false });

  useEffect(() => {
    line.current.question = key === null || input === null ? null : { key, name, input };
  });

  const types = eventTypes.join();
  useEffect(() => {
    if (key === null) return undefined;
    const state = line.current;
    async function ask() {
      state.again = true;
      if (state.running) return;
      state.running = true;
      while (state.again && state.question) {
        state.again = false;
        const asked = state.question;
        const result = await call(asked.name, asked.input).then(
          (data) => ({ data }),
          (error: unknown) => ({ error: toFailure(error) }),
        );
        if (state.question?.key === asked.key) setAnswer({ key: asked.key, ...result });
      }
      state.running = false;
    }
    void ask();
    const followed = types.split(',');
    const ended = new AbortController();
    for (const type of followed) nudges.addEventListener(type, () => void ask(), { signal: ended.signal });
    const stop = listen((event) => {
      if (followed.includes(event.type)) void ask();
    });
    return () => {
      stop();
      ended.abort();
      state.again = false;
    };
  }, [key, types]);

  const current = key !== null && answer?.key === key;
  return { data: key === null ? undefined : answer?.data, current, error: (current && answer.error) || null };
}

/** A read command's latest result, as in `useAnswer`; undefined before the first. A refusal becomes a toast. */
export function useCall<Name extends CommandName>(
  name: Name,
  input: Input<Name> | null,
  eventTypes?: readonly EventType[],
): Output<Name> | undefined {
  const { data, error } = useAnswer(name, input, eventTypes);
  const message = error?.message;
  useEffect(() => {
    if (message) toastProblem(message);
  }, [message]);
  return data;
}
