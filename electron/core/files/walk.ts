import { opendir } from 'node:fs/promises';
import { join } from 'node:path';

/** Every file below a folder, as it is found. It follows no link, and passes over what it cannot read. */
export async function* filesBelow(
  folder: string,
  skip: (name: string, path: string) => boolean = () => false,
): AsyncGenerator<string> {
  const folders = [folder];
  // Nearest first, for callers that stop early.
  for (const next of folders) {
    try {
      for await (const entry of await opendir(next, { bufferSize: 512 })) {
        const path = join(next, entry.name);
        if (skip(entry.name, path)) continue;
        if (entry.isDirectory()) folders.push(path);
        else if (entry.isFile()) yield path;
      }
    } catch {
      // It has gone, or is not ours to read.
    }
  }
}
