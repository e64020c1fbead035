import { FolderClock } from 'lucide-react';
import type { Watched } from '#shared/commands/watch';
import { count } from '#shared/words';
import { call, shell } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Problem, useSubmit } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { needsOwnLibrary } from '../frame/importing.ts';
import { FileNotes } from '../sidecars/file-notes.tsx';
import { openWaiting, useWaiting } from './arrivals.tsx';
import './watch.css';

async function choose() {
  if (needsOwnLibrary()) return;
  const folder = await shell('pickAnyFolder', { title: 'Choose the folder to watch' });
  if (folder !== null) await call('watch.set', { folder });
}

function Found({ folder, problem, unfinished, inReview, leftOut, others }: Watched) {
  const waiting = useWaiting();
  if (problem) {
    return (
      <Notice warning>
        {problem}{' '}
        <LinkButton onPress={() => void attempt(call('watch.progress', { look: true }))}>Look again</LinkButton>
      </Notice>
    );
  }
  return (
    <>
      {inReview + unfinished.length === 0 && <p className="dim">Nothing new has arrived.</p>}
      {inReview > 0 && (
        <p>
          {count(inReview, 'file is', 'files are')} waiting for review.{' '}
          {waiting && <LinkButton onPress={openWaiting}>Review now</LinkButton>}
        </p>
      )}
      {leftOut > 0 && (
        <p>
          {count(leftOut, 'file was', 'files were')} left out of a review.{' '}
          <LinkButton onPress={() => void attempt(call('watch.offerAgain', {}))}>Offer again</LinkButton>
        </p>
      )}
      {others > 0 && (
        <p className="dim">{count(others, 'file is not a photo or video', 'files are not photos or videos')}.</p>
      )}
      <FileNotes
        heading={(files) => `${count(files, 'file is', 'files are')} not finished yet`}
        notes={unfinished.map(({ file, reason }) => ({
          file: file.slice(folder.length).replace(/^[\\/]/, ''),
          reason,
        }))}
      />
    </>
  );
}

export function WatchSettings() {
  const watched = useCall('watch.progress', {}, ['review']);
  const { problem, submit } = useSubmit(choose);
  return (
    <>
      <h3>Watched folder</h3>
      <p className="dim">
        Choose the folder where your scanner or capture program saves. Each photo or video waits for your review once it
        is finished, even if it came while Homereel was closed. Nothing is added until you say so.
      </p>
      {watched && (
        <div className="watched-folder">
          <FolderClock size={16} />
          <span>{watched.folder}</span>
        </div>
      )}
      {watched !== undefined && (
        <div className="line">
          <Button variant={watched ? 'plain' : 'primary'} onPress={() => submit()}>
            {watched ? 'Choose another folder…' : 'Choose a folder…'}
          </Button>
          {watched && <Button onPress={() => void attempt(call('watch.stop', {}))}>Stop watching</Button>}
        </div>
      )}
      <Problem>{problem}</Problem>
      {watched && <Found {...watched} />}
    </>
  );
}
