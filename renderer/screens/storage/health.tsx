import { ShieldCheck } from 'lucide-react';
import { useState } from 'react';
import { type FileProblem, type Verified, restoredWords } from '#shared/commands/health';
import { count, formatInstant } from '#shared/words';
import { call, shell } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { CopyLog } from '../../ui/copy-log.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { Path } from '../filing/paths.tsx';
import { closeOverlay } from '../frame/store.ts';
import { useSidebar } from '../sidebar/store.ts';
import { openStorage, showItems } from './open.ts';
import { Running, useRunning } from './running.tsx';

const listed = 100;
const stateWords = { missing: 'Missing', damaged: 'Damaged', unavailable: 'Out of reach' };
const roleWords = { original: '', companion: ', its sidecar', version: ', an earlier version' };

async function mend(lookIn: string[] = []) {
  const result = await attempt(call('health.mend', { lookIn }));
  if (result && result.found.length + result.mended.length === 0) toast('None of them could be found or mended.');
}

async function lookElsewhere() {
  const folder = await attempt(shell('pickAnyFolder', { title: 'Choose where to look' }));
  if (folder) await mend([folder]);
}

const More = ({ of }: { of: unknown[] }) =>
  of.length > listed && <p className="dim">And {count(of.length - listed, 'other')}.</p>;

function Problems({ problems }: { problems: FileProblem[] }) {
  const busy = useRunning('verify');
  return (
    <section className="form" aria-label="Files that need attention">
      <div className="line">
        <h3>{count(problems.length, 'file needs', 'files need')} attention</h3>
        <Button className="line-end" isDisabled={busy} onPress={() => mend()}>
          Try to mend them
        </Button>
        <Button isDisabled={busy} onPress={lookElsewhere}>
          Look in a folder…
        </Button>
      </div>
      <ul className="storage-rows">
        {problems.slice(0, listed).map(({ id, title, role, state, path, reason }) => (
          <li key={path}>
            <strong>{stateWords[state]}</strong>
            <div>
              <LinkButton onPress={() => showItems(`id:${id}`)}>{title || 'Untitled'}</LinkButton>
              {roleWords[role]}.{' '}
              <span className="dim">
                {reason}
                <CopyLog beside={reason} />
              </span>
              <Path path={path} />
            </div>
          </li>
        ))}
      </ul>
      <More of={problems} />
    </section>
  );
}

function Strays({ stray }: Pick<Verified, 'stray'>) {
  function review() {
    closeOverlay();
    void attempt(call('import.start', { paths: stray }).then(() => call('import.options', { mode: 'move' })));
  }
  return (
    <section className="form" aria-label="Stray files">
      <div className="line">
        <h3>{count(stray.length, 'stray file')}</h3>
        <span className="dim">In Originals, but no part of the library. Homereel leaves them alone.</span>
        <Button className="line-end" onPress={review}>
          Import them…
        </Button>
      </div>
      <ul className="storage-rows">
        {stray.slice(0, listed).map((path) => (
          <li key={path}>
            <strong>Stray</strong>
            <Path path={path} />
          </li>
        ))}
      </ul>
      <More of={stray} />
    </section>
  );
}

function Outcome({ intact, offloaded, found, mended, badCopies, unreached }: Verified) {
  const done = [
    offloaded > 0 && `${count(offloaded, 'more is', 'more are')} offloaded.`,
    found.length > 0 &&
      `${count(found.length, 'file')} had been moved, and ${found.length === 1 ? 'was' : 'were'} found again.`,
    mended.length > 0 && `${count(mended.length, 'item was', 'items were')} mended from a store.`,
  ];
  return (
    <>
      <Notice icon={ShieldCheck}>
        <strong>{count(intact, 'original is', 'originals are')} whole.</strong> {done.filter(Boolean).join(' ')}
      </Notice>
      {badCopies.length > 0 && (
        <Notice warning>
          {count(badCopies.length, 'copy', 'copies')} in{' '}
          {[...new Set(badCopies.map(({ store }) => store))].join(' and ')} {badCopies.length === 1 ? 'is' : 'are'} gone
          or wrong.
          <LinkButton onPress={() => openStorage('stores')}>Back up again</LinkButton>
        </Notice>
      )}
      {unreached.map((why) => (
        <Notice key={why} warning>
          {why}
        </Notice>
      ))}
    </>
  );
}

export function Health() {
  const health = useCall('health.state', {});
  const hasStores = useSidebar((state) => Boolean(state.overview?.stores.length));
  const running = useRunning('verify');
  const [stores, setStores] = useState(false);
  if (!health) return null;
  const { checked, report, due, unfinished, recovering, backedUp, restored } = health;
  return (
    <>
      <h3>{checked ? `Last checked ${formatInstant(checked)}` : 'Your files have not been checked yet'}</h3>
      <p className="dim">
        A check reads every original, and makes sure that it is still the very file that you imported. It finds those
        that have been moved, and mends damaged ones from a store. You can go on working, and stop it at any time.
      </p>
      {recovering && (
        <Notice warning>
          The catalogue has come from a backup. No file is moved or deleted until this check has found them all again.
        </Notice>
      )}
      {restored && (
        <Notice warning={restored.newerDamaged}>
          {restoredWords(restored)}
          {restored.unknown.length > 0 && (
            <details className="more">
              <summary>Show them</summary>
              <ul className="storage-address">
                {restored.unknown.slice(0, listed).map((path) => (
                  <li key={path}>{path}</li>
                ))}
              </ul>
              <More of={restored.unknown} />
            </details>
          )}
        </Notice>
      )}
      <Running kind="verify" />
      {!running && (
        <div className="line">
          <Button
            variant={due || unfinished || !checked ? 'primary' : 'plain'}
            onPress={() => attempt(call('health.verify', { stores }))}
          >
            {unfinished ? 'Go on checking' : 'Check now'}
          </Button>
          {hasStores && (
            <Checkbox checked={stores} onChange={setStores}>
              Read the stores’ copies too. Online storage may charge for that
            </Checkbox>
          )}
        </div>
      )}
      {checked && !running && <Outcome {...report} />}
      {report.problems.length > 0 && <Problems problems={report.problems} />}
      {report.stray.length > 0 && <Strays stray={report.stray} />}
      <p className="dim">
        The catalogue holds your titles, dates and albums. It is backed up every day that you use Homereel
        {backedUp ? `, last on ${formatInstant(backedUp)}.` : '.'}
      </p>
    </>
  );
}
