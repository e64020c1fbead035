import { useState } from 'react';
import { showTermPath } from '#shared/term-path';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Problem } from '../../ui/form.tsx';
import { NamePicker } from '../../ui/name-picker.tsx';
import { toFailure } from '#shared/refusal';

export function MergeDialog({ taxonomy, paths, onClose }: { taxonomy: string; paths: string[]; onClose: () => void }) {
  const [problem, setProblem] = useState('');
  const merge = (into: string) =>
    call('terms.merge', { taxonomy, paths, into }).then(onClose, (error: unknown) =>
      setProblem(toFailure(error).message),
    );
  const what = paths.length === 1 ? showTermPath(paths.join()) : count(paths.length, 'term');
  return (
    <Dialog title={`Merge ${what} into…`} onClose={onClose}>
      <p className="dim">The term that you choose gets all their photos, videos, albums and the terms inside them.</p>
      <NamePicker
        kind={taxonomy}
        label="Merge into"
        placeholder="Find a term, or type a new name"
        onPick={merge}
        autoFocus
      />
      <Problem>{problem}</Problem>
    </Dialog>
  );
}
