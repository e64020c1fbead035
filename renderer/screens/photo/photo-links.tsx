import { Crop, ExternalLink, ScanLine } from 'lucide-react';
import { useEffect } from 'react';
import type { Item } from '#shared/item';
import { call, shell } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt, toastProblem } from '../../ui/toast.tsx';
import { refresh, useAnswer } from '../../ui/use-call.ts';
import { openEditor, openScans, scanWords } from './actions.ts';
import './photo.css';

async function takeBack(id: number) {
  const result = await attempt(call('photos.takeBack', { id }));
  if (result?.warnings.length) toastProblem(result.warnings.join(' '));
}

const lookAgain = () => refresh('facts');

function HandedOver({ id }: { id: number }) {
  const { data: copy, current } = useAnswer('photos.handedOver', { id });
  const isOut = current && Boolean(copy);
  // The user comes back from the other app.
  useEffect(() => {
    if (isOut) window.addEventListener('focus', lookAgain);
    return () => window.removeEventListener('focus', lookAgain);
  }, [isOut]);
  if (!isOut || !copy) return null;
  return (
    <Notice icon={ExternalLink}>
      <p>
        {copy.changed ? 'The other app has saved its copy.' : 'Another app has a copy. Save it there, then come back.'}
      </p>
      <p className="photo-links">
        <LinkButton onPress={() => void takeBack(id)}>Take it back</LinkButton>
        <LinkButton onPress={() => void attempt(shell('editElsewhere', { id, how: 'show' }))}>Show the copy</LinkButton>
        {!copy.changed && <LinkButton onPress={() => void attempt(call('photos.dropCopy', { id }))}>Cancel</LinkButton>}
      </p>
    </Notice>
  );
}

/** The ways from a photo to its editor, to its scan, and back from another app. */
export function PhotoLinks({ item }: { item: Item }) {
  if (item.kind !== 'photo' || item.trashed) return null;
  const away = item.availability === 'missing';
  return (
    <>
      <HandedOver id={item.id} />
      <div className="tape-actions">
        <Button isDisabled={away} onPress={() => openEditor(item.id, [item.id])}>
          <Crop size={15} />
          Edit…
        </Button>
        <Button isDisabled={away} onPress={() => openScans([item.id])}>
          <ScanLine size={15} />
          {scanWords(item)}
        </Button>
      </div>
    </>
  );
}
