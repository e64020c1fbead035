import { MoveHorizontal, Replace } from 'lucide-react';
import { useState } from 'react';
import type { Item } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { readOffset } from '#shared/times';
import { count, formatBytes, formatDuration } from '#shared/words';
import { call, shell } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { fileName } from '../../ui/file-name.ts';
import { FormDialog, Input } from '../../ui/form.tsx';
import { attempt, toast, toastProblem } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { type LibraryDialog, closeDialog, openDialog } from '../library/store.ts';
import './versions.css';

async function replace(id: number, file: string, offset = 0) {
  const result = await attempt(call('versions.replace', { id, file, offset }));
  if (result?.changed === 0) toast('It has that file already.');
  if (result?.warnings.length) toastProblem(result.warnings.join(' '));
}

export const replaceWords = (kind: Item['kind']) => `Replace with a better ${kind === 'photo' ? 'scan' : 'capture'}…`;

export async function chooseReplacement({ id, kind }: Pick<Item, 'id' | 'kind'>) {
  const file = await shell('pickReplacement', {});
  if (!file) return;
  const clips = kind === 'video' ? (await call('tapes.get', { id })).clips.length : 0;
  if (clips > 0) openDialog({ kind: 'shift', id, clips, file });
  else await replace(id, file);
}

export function ShiftDialog({ id, clips, file }: Extract<LibraryDialog, { kind: 'shift' }>) {
  const [typed, setTyped] = useState('');
  async function submit() {
    const offset = readOffset(typed.trim() || '0');
    if (offset === null) throw new Refusal('usage', 'Type a time such as 2.5, -2.5 or 1:15.');
    if (file) void replace(id, file, offset);
    else await call('versions.shift', { id, offset });
  }
  return (
    <FormDialog
      title={file ? `Replace it with ${fileName(file)}` : 'Shift all the clips'}
      action={file ? 'Replace' : 'Shift'}
      onSubmit={submit}
      onClose={closeDialog}
    >
      <p>
        {file
          ? `The tape keeps its ${count(clips, 'clip')}. If this capture starts at another moment, they have to move with it. You can shift them later too.`
          : `Moves ${count(clips, 'clip')} together, as when a new capture starts at another moment.`}
      </p>
      <Input
        label="Seconds later"
        placeholder="0"
        note="With a minus sign, earlier. Look at shared clips before you share again: they may show other moments."
        value={typed}
        onChange={setTyped}
        autoFocus
      />
    </FormDialog>
  );
}

/** An item's earlier files, and the way to give it a better one. */
export function Versions({ item: { id, kind } }: { item: Item }) {
  const others = useCall('versions.list', { id })?.filter(({ current }) => !current) ?? [];
  const clips = useCall('tapes.get', kind === 'video' ? { id } : null)?.clips.length ?? 0;
  return (
    <>
      <Button onPress={() => attempt(chooseReplacement({ id, kind }))}>
        <Replace size={15} />
        {replaceWords(kind)}
      </Button>
      {clips > 0 && others.length > 0 && (
        <Button onPress={() => openDialog({ kind: 'shift', id, clips, file: null })}>
          <MoveHorizontal size={15} />
          Shift all the clips…
        </Button>
      )}
      {others.length > 0 && (
        <ul className="versions" aria-label="Other versions">
          {others.map(({ version, name, width, height, duration, bytes }) => (
            <li key={version}>
              <span className="ellipsis">{name}</span>
              <LinkButton
                aria-label={`Put back ${name}`}
                onPress={() => void attempt(call('versions.putBack', { id, version }))}
              >
                Put back
              </LinkButton>
              <span className="dim">
                {duration === null ? `${width} × ${height}` : formatDuration(duration)} · {formatBytes(bytes)}
              </span>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
