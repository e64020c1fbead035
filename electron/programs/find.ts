// For workers as well as for core, so all that it knows comes from the environment that workers are given.
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { type ProgramName, programNames, type ProgramState } from '#shared/programs';
import { systemCode, toFailure } from '#shared/refusal';

export type Executable = ProgramName | 'ffprobe';
type ByProgram = Partial<Record<ProgramName, string>>;

export interface Found {
  path: string;
  from: NonNullable<ProgramState['from']>;
}

export const fileNameOf = (program: Executable) => (process.platform === 'win32' ? `${program}.exe` : program);

export function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Read at each use, so that a choice reaches workers that are already running. `faults` say why one is passed over. */
export function readChosen(file: string | undefined): { chosen: ByProgram; faults: ByProgram } {
  const spoilt = (why: string) => ({ chosen: {}, faults: Object.fromEntries(programNames.map((name) => [name, why])) });
  let stored: unknown;
  try {
    // Notepad may put a byte-order mark first.
    stored = file ? JSON.parse(readFileSync(file, 'utf8').trim()) : {};
  } catch (error) {
    if (error instanceof SyntaxError) return spoilt(`is not valid JSON (${error.message})`);
    if (systemCode(error) !== 'ENOENT') return spoilt(`cannot be read (${toFailure(error).message})`);
    stored = {};
  }
  if (typeof stored !== 'object' || stored === null || Array.isArray(stored)) return spoilt('holds no JSON object');
  const [chosen, faults]: [ByProgram, ByProgram] = [{}, {}];
  for (const name of programNames) {
    const path: unknown = Reflect.get(stored, name) ?? null;
    if (typeof path === 'string' && isAbsolute(path)) chosen[name] = path;
    else if (path !== null) faults[name] = `has ${JSON.stringify(path)} for it, which is no full path`;
  }
  return { chosen, faults };
}

/** Looks in the setting, then in the app's resources, then on `PATH`. ffprobe is taken from beside a chosen ffmpeg. */
export function locate(program: Executable, env = process.env): Found | null {
  const { HOMEREEL_FFMPEG, HOMEREEL_PROGRAMS, HOMEREEL_RESOURCES, PATH = env.Path ?? '' } = env;
  const inside = (folder: string | undefined) => folder && join(folder, fileNameOf(program));
  const { chosen } = readChosen(HOMEREEL_PROGRAMS);
  // An app opened from the Finder has no Homebrew on its PATH.
  const homebrew = process.platform === 'darwin' ? ['/opt/homebrew/bin', '/usr/local/bin'] : [];
  const places: [Found['from'], (string | undefined)[]][] = [
    [
      'setting',
      [
        inside(HOMEREEL_FFMPEG),
        program === 'ffprobe' ? inside(chosen.ffmpeg && dirname(chosen.ffmpeg)) : chosen[program],
      ],
    ],
    ['app', [inside(HOMEREEL_RESOURCES && join(HOMEREEL_RESOURCES, 'ffmpeg', 'bin'))]],
    ['system', [...PATH.split(delimiter).filter(isAbsolute), ...homebrew].map(inside)],
  ];
  for (const [from, paths] of places) {
    const path = paths.find((each) => each && canRun(each));
    if (path) return { path, from };
  }
  return null;
}
