import { Split } from 'lucide-react';
import type { Item } from '#shared/item';
import { count, formatBytes, formatDuration } from '#shared/words';
import { Button, LinkButton } from '../../ui/button.tsx';
import { useCall } from '../../ui/use-call.ts';
import { partTape } from './join.ts';
import './tape-files.css';

/** The files that a tape or a DVD's title is made of. */
export function TapeFiles({ item: { id, madeOf, availability } }: { item: Item }) {
  const parts = useCall('reels.parts', { id }) ?? [];
  const joined = madeOf?.kind === 'joined';
  const here = availability === 'local';
  return (
    <>
      <p className="dim">
        {joined
          ? `It plays ${count(madeOf.files, 'file')} in a row.`
          : 'It is a title of a DVD, whose files are kept as they came.'}
      </p>
      <ol className="tape-files" aria-label="Its files" tabIndex={0}>
        {parts.map(({ name, path, bytes, stretch }, at) => (
          <li key={path}>
            <span className="ellipsis" title={path}>
              {name}
            </span>
            {joined && here && at > 0 && (
              <LinkButton aria-label={`Part here, before ${name}`} onPress={() => partTape(id, [at + 1])}>
                Part here
              </LinkButton>
            )}
            <span className="dim">{stretch ? formatDuration(stretch.start) : formatBytes(bytes)}</span>
          </li>
        ))}
      </ol>
      {joined && (
        <Button isDisabled={!here} onPress={() => partTape(id)}>
          <Split size={15} />
          Part into its files
        </Button>
      )}
    </>
  );
}
