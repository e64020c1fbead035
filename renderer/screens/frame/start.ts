import { listen } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';
import { menuActions, noteSaved, noteTyping, onEditKey } from './commands.ts';
import { watchDrops } from './drop.tsx';
import { watchErrors } from './errors.ts';
import { followLink } from './links.ts';
import { loadShell, onLibraryEvent, switchTo } from './session.ts';

/** Connects the window to the shell, for as long as the window lives. */
export function start() {
  watchErrors();
  listen((event) => {
    if (event.type === 'changed') noteSaved();
    if (event.type === 'menu') menuActions[event.action]();
    else if (event.type === 'link') void followLink();
    else if (event.type === 'switch') void attempt(switchTo(event.to));
    else onLibraryEvent(event);
  });
  // Captured, because React Aria's controls stop keys from bubbling.
  window.addEventListener('keydown', onEditKey, true);
  window.addEventListener('input', noteTyping, true);
  window.addEventListener('focusin', noteTyping, true);
  watchDrops();
  void loadShell();
}
