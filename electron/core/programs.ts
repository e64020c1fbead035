import { execFile } from 'node:child_process';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type ProgramName, programNames, programs, type ProgramState } from '#shared/programs';
import { Refusal } from '#shared/refusal';
import { canRun, fileNameOf, locate, readChosen } from '../programs/find.ts';
import { remedyFor } from '../programs/remedy.ts';
import { chosenProgramsFile, findLaunch } from './pool/launch.ts';

type Trial = Pick<ProgramState, 'version' | 'problem'>;

const printedBy = (path: string, ...args: string[]) =>
  new Promise<string>((resolve) => {
    const child = execFile(path, args, { timeout: 30_000, killSignal: 'SIGKILL', windowsHide: true }, (error, text) =>
      resolve(error ? '' : text),
    );
    child.stdin?.end();
  }).catch(() => '');

function trialOf(printed: string, pattern: RegExp): Trial {
  const version = pattern.exec(printed)?.[1] ?? null;
  return { version, problem: version ? null : 'is there but does not work' };
}

async function tryFfmpeg(path: string, ffprobe: string | undefined): Promise<Trial> {
  const [printed, probe] = await Promise.all([printedBy(path, '-version'), ffprobe && printedBy(ffprobe, '-version')]);
  const trial = trialOf(printed, /^ffmpeg version (\S+)/);
  if (trial.problem) return trial;
  if (!probe?.startsWith('ffprobe version')) return { ...trial, problem: 'has no working ffprobe beside it' };
  return printed.includes('--enable-libx264') ? trial : { ...trial, problem: 'was built without H.264 (libx264)' };
}

async function tryOut(name: ProgramName, path: string, ffprobe: string | undefined): Promise<Trial> {
  if (name === 'ffmpeg') return tryFfmpeg(path, ffprobe);
  if (name === 'rclone') return trialOf(await printedBy(path, 'version'), /^rclone v?(\S+)/);
  // Debian's perl-base alone lacks this and other modules that ExifTool loads.
  return trialOf(await printedBy(path, '-MTime::Local', '-e', 'print "perl $^V"'), /^perl v(\S+)/);
}

/** Each program as a worker would find it. Only `thorough` runs them, which is too slow for every start. */
export function checkPrograms({ thorough }: { thorough: boolean }): Promise<ProgramState[]> {
  const { env } = findLaunch();
  const ffprobe = locate('ffprobe', env)?.path;
  const { faults } = readChosen(chosenProgramsFile());
  // ExifTool for Windows has its own Perl.
  const needed = programNames.filter((name) => name !== 'perl' || process.platform !== 'win32');
  return Promise.all(
    needed.map(async (name) => {
      const found = locate(name, env);
      const lacksProbe = name === 'ffmpeg' && !ffprobe ? 'has no working ffprobe beside it' : null;
      const { version, problem } =
        found && thorough
          ? await tryOut(name, found.path, ffprobe)
          : { version: null, problem: found ? lacksProbe : 'is not installed' };
      const { path = null, from = null } = found ?? {};
      const remedy = problem ? remedyFor(name) : null;
      const { neededFor } = programs[name];
      const choiceFault = faults[name] ? `${chosenProgramsFile()} ${faults[name]}` : null;
      return { name, neededFor, path, from, version, problem, choiceFault, remedy };
    }),
  );
}

/** Uses the program at this absolute path, if it works. Null goes back to looking for it. */
export async function chooseProgram(name: ProgramName, path: string | null): Promise<void> {
  if (path) {
    const refusal = (why: string) => new Refusal('bad-value', `Cannot use ${path} as ${programs[name].title}: ${why}.`);
    if (!canRun(path)) throw refusal('there is no program there');
    const { version, problem } = await tryOut(name, path, join(dirname(path), fileNameOf('ffprobe')));
    if (problem) throw refusal(version ? `it ${problem}` : 'it is another program, or does not work');
  }
  const draft = `${chosenProgramsFile()}.${process.pid}`;
  mkdirSync(dirname(draft), { recursive: true });
  const { chosen } = readChosen(chosenProgramsFile());
  writeFileSync(draft, JSON.stringify({ ...chosen, [name]: path ?? undefined }, null, 2));
  renameSync(draft, chosenProgramsFile());
}
