import { onMac, withCommand } from '../frame/store.ts';
import { useRun } from './store.ts';

/** On a Mac, Option types accents, so Ctrl stands in for Alt. */
export const withAlt = (key: string) => `${onMac() ? 'Ctrl' : 'Alt'}+${key}`;
export const altHeld = ({ altKey, ctrlKey, metaKey }: KeyboardEvent) =>
  !metaKey && (onMac() ? ctrlKey && !altKey : altKey && !ctrlKey);

type Rows = [does: string, ...keys: string[]][];

export function curatingKeys(): Record<string, Rows> {
  const { run, numbers } = useRun.getState();
  const comparing = run?.kind === 'compare';
  const [stars, favourites] = numbers === 'stars' || comparing ? ['', 'Shift+'] : ['Shift+', ''];
  const judging: Rows = [
    ['Rate, or clear the rating', `${stars}1–5`, '0'],
    ['Reject', 'X'],
    ['Turn right, left', 'R', 'Shift+R'],
    ['Move to the trash', 'Delete'],
    ['Undo, and go back to it', withCommand('Z')],
  ];
  const looking: Rows = [
    ['Previous, next', '←', '→'],
    ['First, last', 'Home', 'End'],
    ['Zoom, fit', '+', '−', 'Z'],
    ['Pan, or skip 10 seconds', 'Shift+arrows'],
    ['Play or pause', 'Space'],
    ['Leave', 'Esc'],
  ];
  if (comparing) return { 'The one with the frame': judging, Looking: looking };
  return {
    Editing: [
      ...judging,
      ['Add or remove a favourite', `${favourites}1–9`],
      ['Swap stars and favourites', 'N'],
      ['Private, guests, public', 'P', 'G', withAlt('U')],
      ['Repeat the last edit', 'A'],
      ['Copy date and tags from the last', 'C'],
      ['Copy title, folder and fields too', 'Shift+C'],
      ['Move on by itself, or not', 'Shift+A'],
      ['Turn the back, enlarge it', 'B', 'Shift+B'],
    ],
    Typing: [
      ['Date, title', 'D', 'F2'],
      ['Tags, people, places', 'T', 'W', 'Shift+W'],
      ['Save and move on', 'Enter'],
      ['Same date as the last', '↑'],
      ['Previous, next', 'Page Up', 'Page Down'],
      ['Any editing key, in the date', withAlt('key')],
      ['Stop typing', 'Esc'],
    ],
    Looking: looking,
  };
}
