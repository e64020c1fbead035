import { extensionOf, namedKind } from '../../workers/formats.ts';

/** Hidden, or marked as a draft before its ending: `~scan.tif`, `scan.tmp.jpg`, `tape.part.mp4`. */
const temporary = /^[.~]|\.(tmp|temp|part|partial|incomplete)\.[^.]+$/i;
/** Other kinds of file use these too, but hardly in a folder for captures. */
const alsoCaptured = ['ts', 'mod', 'dif', 'iso'];

export const isTemporary = (name: string) => temporary.test(name);

/** Here the name decides, since a program that is still at work often says so by an ending such as `.part`. */
export const kindByName = (name: string) =>
  namedKind(name) ?? (alsoCaptured.includes(extensionOf(name)) ? 'video' : null);
