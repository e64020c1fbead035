import { CassetteTape, Folder, Unplug } from 'lucide-react';
import { useState } from 'react';
import { type Failure, Refusal, type RefusalCode, toFailure } from '#shared/refusal';
import type { ShellState } from '#shared/shell';
import { shell } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyLog } from '../../ui/copy-log.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Progress } from '../../ui/progress.tsx';
import { openSample } from '../frame/sample.tsx';
import { MissingPrograms } from '../programs/programs.tsx';
import { RebuildDialog } from '../sidecars/rebuild.tsx';
import { type Place, PlaceQuestion } from './place-question.tsx';
import { RestoreDialog, remainsInWords, useRemains } from './rescue.tsx';
import './welcome.css';

type Trouble = Failure & { folder: string };

const headings: Partial<Record<RefusalCode, string>> = {
  'not-found': 'Your library can’t be found',
  'no-library': 'Your library can’t be found',
  'library-busy': 'This library is in use',
  'library-damaged': 'This library’s catalogue is damaged',
};

/** The folder has a line of its own. */
const reasonOf = ({ message, folder }: Trouble) => message.replace(`Cannot open the library ${folder}. `, '');

const gone = new Refusal(
  'no-library',
  'If it is on a drive, plug that in. If you have moved it, choose its new place.',
);

interface WelcomeProps {
  state: ShellState;
  onOpened: () => void;
  /** Given when a library is open, to go back to it. */
  onCancel?: () => void;
}

export function Welcome({ state, onOpened, onCancel }: WelcomeProps) {
  const [trouble, setTrouble] = useState<Trouble | null>(state.library ? null : state.failure);
  const [question, setQuestion] = useState<Place | null>(null);
  const [busy, setBusy] = useState(false);
  const [restoring, setRestoring] = useState(false);
  const [rebuilding, setRebuilding] = useState(false);
  const damaged = trouble?.code === 'library-damaged' ? trouble.folder : null;
  const remains = useRemains(damaged);
  const backup = remains?.backup;
  const known = (folder: string) => folder === state.failure?.folder || state.recent.some((r) => r.folder === folder);
  const recent = state.recent.filter(({ folder }) => folder !== state.library?.folder && folder !== trouble?.folder);
  const firstRun = (!state.library || state.sample !== null) && !state.failure && state.recent.length === 0;

  async function using(folder: string, work: () => Promise<void>) {
    if (busy) return;
    setBusy(true);
    setQuestion(null);
    await work().catch((error: unknown) => setTrouble({ ...toFailure(error), folder }));
    setBusy(false);
  }

  async function open(folder: string) {
    await shell('openLibrary', { folder });
    onOpened();
  }

  const choose = (folder: string) =>
    using(folder, async () => {
      const check = await shell('checkFolder', { folder });
      if (check.warning || check.holds === 'occupied') setQuestion({ folder, ...check });
      else await open(folder);
    });

  // Opening makes a library where there is none, which would pass an empty one off as the one on an unplugged drive.
  const reopen = (folder: string) =>
    using(folder, async () => {
      if ((await shell('checkFolder', { folder })).holds !== 'library') throw gone;
      await open(folder);
    });

  async function pick() {
    setQuestion(null);
    const folder = await shell('pickFolder', {});
    if (folder) await choose(folder);
  }

  return (
    <main
      className="welcome"
      onKeyDown={(event) => event.key === 'Escape' && !question && !restoring && !rebuilding && onCancel?.()}
    >
      <div className="welcome-card">
        <div className="welcome-mark">
          <CassetteTape size={30} />
        </div>
        <h1>{firstRun ? 'Welcome to Homereel' : onCancel ? 'Open another library' : 'Open a library'}</h1>
        <p className="dim">
          {firstRun
            ? 'Your photos and videos are kept in a library: one ordinary folder on this computer, which you can open, copy and back up like any other. If you have one already, choose its folder.'
            : 'Choose the folder of a library that you have, or any other folder to start a new one.'}
        </p>

        {trouble && (
          <Notice warning icon={trouble.code === 'library-busy' || damaged ? undefined : Unplug}>
            <strong>
              {(damaged && /is missing/.test(trouble.message) && 'This library’s catalogue has gone') ||
                ((damaged || known(trouble.folder)) && headings[trouble.code]) ||
                'This folder can’t be used'}
            </strong>
            <p className="welcome-path">{trouble.folder}</p>
            <p>
              {(remains && remainsInWords(remains)) ?? reasonOf(trouble)}
              <CopyLog beside={trouble.message} />
            </p>
          </Notice>
        )}

        {firstRun && (
          <div className="welcome-place">
            <Folder size={18} />
            <div>
              <div className="dim">A good place for it</div>
              <div className="welcome-path">{state.suggestedFolder}</div>
            </div>
          </div>
        )}

        <div className="welcome-actions">
          {firstRun && (
            <Button variant="primary" autoFocus onPress={() => void choose(state.suggestedFolder)}>
              Use this folder
            </Button>
          )}
          {damaged && backup && (
            <Button
              variant="primary"
              autoFocus
              onPress={() => void using(damaged, () => shell('rescueLibrary', { folder: damaged }).then(onOpened))}
            >
              Go back to the backup
            </Button>
          )}
          {damaged && (
            <Button variant={backup ? 'plain' : 'primary'} onPress={() => setRebuilding(true)}>
              Rebuild from the files…
            </Button>
          )}
          {trouble && !backup && known(trouble.folder) && (
            <Button variant={damaged ? 'plain' : 'primary'} autoFocus onPress={() => void reopen(trouble.folder)}>
              Try again
            </Button>
          )}
          <Button
            variant={firstRun || damaged || (trouble && known(trouble.folder)) ? 'plain' : 'primary'}
            autoFocus={!firstRun && !trouble}
            onPress={() => void pick()}
          >
            {firstRun || trouble ? 'Choose another folder…' : 'Choose a folder…'}
          </Button>
          {onCancel && (
            <Button variant="quiet" onPress={onCancel}>
              Cancel
            </Button>
          )}
        </div>

        <div className="welcome-links">
          {!state.sample && <LinkButton onPress={() => void openSample()}>Look at a sample first</LinkButton>}
          <LinkButton onPress={() => setRestoring(true)}>Restore a library from a store…</LinkButton>
        </div>

        <MissingPrograms />

        {busy && <Progress label="Opening the library" fraction={null} />}

        {recent.length > 0 && (
          <section className="welcome-recent" aria-labelledby="recent-libraries">
            <h2 id="recent-libraries">Recent libraries</h2>
            {recent.map(({ folder, name }) => (
              <Button key={folder} variant="quiet" onPress={() => void reopen(folder)}>
                <Folder size={16} />
                <span className="ellipsis">{name}</span>
                <span className="ellipsis dim">{folder}</span>
              </Button>
            ))}
          </section>
        )}
      </div>

      {restoring && (
        <RestoreDialog
          suggested={damaged ?? state.suggestedFolder}
          onOpened={onOpened}
          onClose={() => setRestoring(false)}
        />
      )}
      {rebuilding && damaged && remains && (
        <RebuildDialog
          folder={damaged}
          written={remains.sidecars}
          onOpened={onOpened}
          onClose={() => setRebuilding(false)}
        />
      )}
      {question && (
        <PlaceQuestion
          place={question}
          onUse={(folder) => void using(folder, () => open(folder))}
          onPickAnother={() => void pick()}
          onClose={() => setQuestion(null)}
        />
      )}
    </main>
  );
}
