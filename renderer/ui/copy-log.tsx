import { Children, type ReactNode, useState } from 'react';
import { isUnexpected } from '#shared/refusal';
import { shell } from '../api.ts';
import { LinkButton } from './button.tsx';

const words = { ready: 'Copy the error log', copied: 'Copied', failed: 'It could not be copied' };

/** Stands beside a message, and shows only if that tells of an unexpected error. */
export function CopyLog({ beside }: { beside: ReactNode }) {
  const [state, setState] = useState<keyof typeof words>('ready');
  if (!Children.toArray(beside).some((part) => typeof part === 'string' && isUnexpected(part))) return null;
  const copy = () =>
    shell('copyErrorLog', {}).then(
      () => setState('copied'),
      () => setState('failed'),
    );
  return (
    <>
      {' '}
      <LinkButton onPress={() => void copy()}>{words[state]}</LinkButton>
    </>
  );
}
