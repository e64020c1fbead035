import { listen } from '../../api.ts';
import { menuActions, noteSaved, noteTyping, onEditKey } from './commands.ts';
import { watchDrops } from './drop.tsx';
import { followLink } from './links.ts';
import { loadShell, onLibraryEvent } from './session.ts';

/** Connects the window to the shell, for as long as the window lives. */
export function start() {
  listen((event) => {
    if (event.type === 'changed') noteSaved();
    if (event.type === 'menu') menuActions[event.action]();
    else if (event.type === 'link') void followLink();
    else onLibraryEvent(event);
  });
  // Captured, because React Aria's controls stop keys from bubbling.
  window.addEventListener('keydown', onEditKey, true);
  window.addEventListener('input', noteTyping, true);
  window.addEventListener('focusin', noteTyping, true);
  watchDrops();
  void loadShell();
}
