import { CircleCheck, TriangleAlert, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { choiceFaults, describeProblem, hostOf, programs, type ProgramName, type ProgramState } from '#shared/programs';
import { shell } from '../../api.ts';
import { Button, IconButton, LinkButton } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { chooseProgram, dismiss, forgetChoices, lookForPrograms, usePrograms } from './store.ts';
import './programs.css';

async function lookAgain() {
  toast(
    (await lookForPrograms({ thorough: true })) ? 'Homereel has all that it needs.' : 'Something is still missing.',
  );
}

function Remedy({ name, remedy }: ProgramState) {
  if (!remedy) return null;
  const { command, site } = remedy;
  const copy = (text: string) => attempt(shell('copyText', { text }).then(() => toast('Copied the command')));
  return (
    <p className="line program-remedy">
      {command && (
        <>
          <span>
            In a terminal, run <code>{command}</code>
          </span>
          <LinkButton aria-label={`Copy the command for ${programs[name].title}`} onPress={() => copy(command)}>
            Copy
          </LinkButton>
        </>
      )}
      <LinkButton onPress={() => attempt(shell('openLink', { url: site }))}>
        {command ? 'Or get' : 'Get'} it from {hostOf(site)}
      </LinkButton>
    </p>
  );
}

function Fault({ words, names }: { words: string; names: ProgramName[] }) {
  return (
    <Notice icon={TriangleAlert}>
      <p>{words}</p>
      <p className="line">
        <LinkButton onPress={() => forgetChoices(names)}>
          Or forget {names.length > 1 ? 'those choices' : 'that choice'}
        </LinkButton>
      </p>
    </Notice>
  );
}

/** Needs no library. What has been dismissed stays in Settings. */
export function MissingPrograms() {
  const { states, dismissed } = usePrograms();
  const [hidden, setHidden] = useState<string[]>([]);
  useEffect(() => {
    const look = () => void lookForPrograms({ thorough: false });
    look();
    // The user may be back from installing one.
    const lookIfLacking = () => usePrograms.getState().states.some(({ path }) => !path) && look();
    window.addEventListener('focus', lookIfLacking);
    return () => window.removeEventListener('focus', lookIfLacking);
  }, []);
  const wanted = states.filter(({ name }) => !dismissed.includes(name));
  const missing = wanted.filter(({ problem }) => problem);
  const shown = choiceFaults(wanted).filter(({ words }) => !hidden.includes(words));
  if (missing.length === 0 && shown.length === 0) return null;
  return (
    <section className="missing-programs" aria-label="Missing programs">
      {shown.map((fault) => (
        <div key={fault.words} className="program-row">
          <Fault {...fault} />
          <IconButton label="Hide this for now" onPress={() => setHidden([...hidden, fault.words])}>
            <X size={15} />
          </IconButton>
        </div>
      ))}
      {missing.map((state) => (
        <div key={state.name} className="program-row">
          {/* Most people never need rclone. */}
          <Notice icon={state.name === 'rclone' ? undefined : TriangleAlert}>
            <p>{describeProblem(state)}</p>
            <Remedy {...state} />
          </Notice>
          <IconButton label={`Stop reminding me of ${programs[state.name].title}`} onPress={() => dismiss(state.name)}>
            <X size={15} />
          </IconButton>
        </div>
      ))}
    </section>
  );
}

const sources = { setting: 'Your choice', app: 'Came with Homereel', system: 'Found on this computer' };

function ProgramRow(state: ProgramState) {
  const { name, version, path, from, problem, neededFor } = state;
  const { title } = programs[name];
  return (
    <li className="program-row">
      <Notice icon={problem ? TriangleAlert : CircleCheck}>
        <p>
          <strong>{title}</strong> {problem ?? version}
        </p>
        <p className="dim">Homereel needs it {neededFor}.</p>
        {from && (
          <p className="dim">
            {sources[from]}: {path}
          </p>
        )}
        <Remedy {...state} />
      </Notice>
      {from === 'setting' && (
        <Button aria-label={`Forget this ${title}`} onPress={() => chooseProgram(name, { forget: true })}>
          Forget
        </Button>
      )}
      <Button aria-label={`Choose ${title}…`} onPress={() => chooseProgram(name, { forget: false })}>
        Choose…
      </Button>
    </li>
  );
}

export function ProgramSettings() {
  const { states } = usePrograms();
  useEffect(() => void lookForPrograms({ thorough: true }), []);
  return (
    <>
      <h3>Programs</h3>
      <p className="dim">
        Homereel leaves some work to these free programs, and finds them by itself. Choose one only if you keep it in an
        unusual place. The choice holds for every library on this computer.
      </p>
      <ul className="program-list">
        {choiceFaults(states).map((fault) => (
          <li key={fault.words} className="program-row">
            <Fault {...fault} />
          </li>
        ))}
        {states.map((state) => (
          <ProgramRow key={state.name} {...state} />
        ))}
      </ul>
      <div className="line">
        <Button onPress={lookAgain}>Look again</Button>
      </div>
    </>
  );
}
