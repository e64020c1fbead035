import { foldName } from '../term-path.ts';

export { namings, slug, typedName } from './names.ts';

/** Paths with the same key are one file on some disk. Windows takes ı for i. */
export const pathKey = (path: string): string =>
  /^[ -~]*$/.test(path) ? path.toLowerCase() : foldName(path.replaceAll('ı', 'i'));

/** A file's name without its last extension. */
export const stemOf = (name: string): string => name.replace(/(?<=.)\.[^.]*$/s, '');
