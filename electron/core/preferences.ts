import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { Json } from '#shared/item';
import { isSample } from './sample.ts';

const schema = z.object({
  recent: z.array(z.string()).catch([]),
  remembered: z.record(z.string(), z.json()).catch({}),
});
type Preferences = z.infer<typeof schema>;

/** What belongs to this user and to no one library. */
export function preferencesFolder(): string {
  const { HOMEREEL_CONFIG, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (HOMEREEL_CONFIG) return resolve(HOMEREEL_CONFIG);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Homereel');
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Homereel');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'homereel');
}

export const sampleFolder = () => join(preferencesFolder(), 'Sample library');

const file = () => join(preferencesFolder(), 'preferences.json');

function read(): Preferences {
  try {
    return schema.parse(JSON.parse(readFileSync(file(), 'utf8')));
  } catch {
    return { recent: [], remembered: {} };
  }
}

function write(changes: Partial<Preferences>) {
  const draft = `${file()}.${process.pid}`;
  try {
    mkdirSync(preferencesFolder(), { recursive: true });
    writeFileSync(draft, JSON.stringify({ ...read(), ...changes }, null, 2));
    renameSync(draft, file());
  } catch {
    // These are conveniences: a read-only home must not stop an import.
  }
}

/** The last opened comes first. */
export const recentLibraries = (): string[] => read().recent;

/** Never a sample, or the next import that names no library would go into that. */
export function rememberLibrary(folder: string): void {
  if (isSample(folder)) return;
  write({ recent: [...new Set([resolve(folder), ...recentLibraries()])].slice(0, 10) });
}

export const remembered = (): Record<string, Json> => read().remembered;

export function remember(key: string, value: Json): void {
  write({ remembered: { ...remembered(), [key]: value } });
}
