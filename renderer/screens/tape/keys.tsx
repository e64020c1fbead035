import { useEffect, useEffectEvent, useRef } from 'react';
import { isTextField } from '../frame/focus.ts';
import { KeyList, type KeyGroups } from '../frame/shortcuts.tsx';
import { commandHeld, withCommand } from '../frame/store.ts';
import { isFreeKey } from '../library/keys.ts';
import * as does from './actions.ts';
import { type Desk, focusTape } from './desk.ts';
import { closeTape } from './open.ts';
import { type Action, isWaiting, perform } from './perform.ts';
import { useTape } from './store.ts';
import { nudge, tryOut } from './sync.ts';

const zoomBy =
  (factor: number): Action =>
  (moment) =>
    does.zoom(moment, factor);

/** These go on while the key is held down. */
const repeating: Record<string, Action | undefined> = {
  ArrowLeft: does.step(-1),
  ArrowRight: does.step(1),
  'Shift+ArrowLeft': does.skip(-1),
  'Shift+ArrowRight': does.skip(1),
  'Alt+ArrowLeft': does.skip(-10),
  'Alt+ArrowRight': does.skip(10),
  PageUp: does.skip(-60),
  PageDown: does.skip(60),
  ArrowUp: does.toCut(-1),
  ArrowDown: does.toCut(1),
  'Shift+ArrowUp': does.toShot(-1),
  'Shift+ArrowDown': does.toShot(1),
  '+': zoomBy(2),
  '=': zoomBy(2),
  '-': zoomBy(1 / 2),
  ',': nudge(-0.01),
  '.': nudge(0.01),
  '<': nudge(-0.1),
  '>': nudge(0.1),
};

const single: Record<string, Action | undefined> = {
  ' ': does.toggle,
  j: ({ player }) => player.shuttle(-1),
  k: ({ player }) => player.pause(),
  l: ({ player }) => player.shuttle(1),
  Home: ({ player }) => player.seek(0),
  End: ({ player, playback }) => player.seek(playback.end),
  f: does.findScenes,
  s: does.cut,
  m: does.join,
  x: does.leaveOutOrPutBack,
  b: does.bringCutHere,
  p: does.choosePoster,
  'Shift+p': does.saveFrame,
  'Command+s': does.save,
  w: () => useTape.setState(({ panel }) => ({ panel: panel === 'sound' ? 'clips' : 'sound' })),
  t: (desk) => (useTape.getState().panel === 'sound' ? tryOut(desk) : undefined),
  F2: does.name,
  Enter: does.name,
  '0': zoomBy(0),
  '?': () => useTape.setState({ showingKeys: true }),
  Escape() {
    if (useTape.getState().panel !== 'clips') useTape.setState({ panel: 'clips' });
    else if (!document.activeElement?.closest('.tape-side')) return closeTape();
    focusTape();
  },
};

function nameOfKey(event: KeyboardEvent): string | undefined {
  // On a Cyrillic or Greek keyboard, shortcuts go by the key's place.
  const key = /^[^ -~]$/.test(event.key) ? event.code.replace('Key', '') : event.key;
  const letter = /^[a-z]$/i.test(key);
  if (key.length === 1 && !letter && event.getModifierState('AltGraph')) return key;
  if ((event.ctrlKey || event.metaKey) && !commandHeld(event)) return undefined;
  const shift = event.shiftKey && (letter || key.length > 1);
  const held = [commandHeld(event) && 'Command', event.altKey && 'Alt', shift && 'Shift'];
  return [...held.filter(Boolean), letter ? key.toLowerCase() : key].join('+');
}

/** Controls that have their own use for this key. A button that was clicked has none: Space is meant for the tape. */
function isClaimed({ target, key }: KeyboardEvent, clicked: boolean) {
  if (!(target instanceof Element) || (clicked && target.matches('button'))) return false;
  if (key === ' ' || key === 'Enter') return target.matches('button, input:not([type="range"])');
  return /^(Arrow|Page|Home|End)/.test(key) && target.matches('input, .tape-side button, [aria-haspopup], .sync-wave');
}

export function useKeys(desk: Desk) {
  const clicked = useRef(false);
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key === 'Tab' || isTextField(event.target)) clicked.current = false;
    if (!isFreeKey(event) || isClaimed(event, clicked.current) || document.querySelector('.strip-dragging')) return;
    const key = nameOfKey(event) ?? '';
    const action = repeating[key] ?? single[key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    // Letters that are meant for a title which is still on its way must not cut and join.
    if (!isWaiting(does.name) && (!event.repeat || repeating[key])) perform(desk, action);
  });
  useEffect(() => {
    const ended = new AbortController();
    const options = { capture: true, signal: ended.signal };
    window.addEventListener('keydown', (event) => onKey(event), options);
    window.addEventListener('pointerdown', () => (clicked.current = true), options);
    return () => ended.abort();
  }, []);
}

const groups = (): KeyGroups => ({
  Playing: [
    ['Play or pause', 'Space'],
    ['Backwards, stop, forwards', 'J', 'K', 'L'],
    ['One frame', '←', '→'],
    ['One second', 'Shift+←', 'Shift+→'],
    ['Ten seconds', 'Alt+←', 'Alt+→'],
    ['One minute', 'Page Up', 'Page Down'],
    ['Previous, next cut', '↑', '↓'],
    ['Previous, next shot', 'Shift+↑', 'Shift+↓'],
    ['Start, end', 'Home', 'End'],
    ['Zoom in, out, whole tape', '+', '−', '0'],
  ],
  Cutting: [
    ['Find scenes', 'F'],
    ['Cut here', 'S'],
    ['Join at the nearest cut', 'M'],
    ['Bring the nearest cut here', 'B'],
    ['Leave out, or put back', 'X'],
    ['Undo', withCommand('Z')],
  ],
  Clips: [
    ['Name this clip', 'F2', 'Enter'],
    ['On to its date, people and tags', 'Tab'],
    ['From title or date to the next clip', 'Enter'],
    ['To the clip before', 'Shift+Enter'],
    ['Use this frame as its poster', 'P'],
    ['Save this frame as a photo', 'Shift+P'],
    ['Save as video files', withCommand('S')],
  ],
  Sound: [
    ['Show or hide the waveform', 'W'],
    ['10 ms earlier, later', ',', '.'],
    ['100 ms earlier, later', '<', '>'],
    ['Try it around this frame', 'T'],
  ],
  Leaving: [['Leave a field, or the tape', 'Esc']],
});

export function TapeKeys() {
  return (
    <KeyList
      title="Keys for cutting tapes"
      groups={groups()}
      onClose={() => useTape.setState({ showingKeys: false })}
    />
  );
}
