import { readFileSync } from 'node:fs';
import { type ProgramName, programs, type ProgramState } from '#shared/programs';

type Installer = (name: ProgramName) => string | null;

const apt: Installer = (name) => `sudo apt install ${name}`;
/** The ffmpeg of Fedora and openSUSE cannot write H.264, so no command of theirs would help. */
const butFfmpeg =
  (command: string): Installer =>
  (name) =>
    name === 'ffmpeg' ? null : `${command} ${name}`;

/** By the names in os-release, and by Node's for the other systems. */
const installers = new Map<string, Installer>([
  ['debian', apt],
  ['ubuntu', apt],
  ['fedora', butFfmpeg('sudo dnf install')],
  ['suse', butFfmpeg('sudo zypper install')],
  ['arch', (name) => `sudo pacman -S ${name}`],
  ['darwin', (name) => `brew install ${name}`],
  ['win32', (name) => `winget install ${name === 'ffmpeg' ? 'Gyan.FFmpeg' : 'Rclone.Rclone'}`],
]);

/** A distribution's own name, and those of its parents. */
export const systemsIn = (osRelease: string): string[] =>
  [...osRelease.matchAll(/^ID(?:_LIKE)?=(.*)/gm)].flatMap(([, names = '']) => names.match(/[\w.-]+/g) ?? []);

function thisSystem(): string[] {
  if (process.platform !== 'linux') return [process.platform];
  try {
    return systemsIn(readFileSync('/etc/os-release', 'utf8'));
  } catch {
    return [];
  }
}

export function remedyFor(name: ProgramName, systems = thisSystem()): NonNullable<ProgramState['remedy']> {
  const installer = systems.map((system) => installers.get(system)).find(Boolean);
  return { command: installer?.(name) ?? null, site: programs[name].site };
}
