import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preferencesFolder } from './preferences.ts';

const file = () => join(preferencesFolder(), 'computer');

/** Keys what a library knows of this computer alone. A host's name would not do: it changes with the network. */
export const thisComputer = (): string | null => (existsSync(file()) && readFileSync(file(), 'utf8').trim()) || null;

export function nameThisComputer(): string {
  const known = thisComputer();
  if (known) return known;
  const name = randomUUID();
  mkdirSync(preferencesFolder(), { recursive: true });
  writeFileSync(file(), name, { flush: true });
  return name;
}
