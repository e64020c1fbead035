import { Dialog } from '../../ui/dialog.tsx';
import { curatingKeys } from '../curate/key-list.ts';
import { useCurating } from '../curate/store.ts';
import { withCommand } from './store.ts';
import './frame.css';

export type KeyGroups = Record<string, [does: string, ...keys: string[]][]>;

const groups = (): KeyGroups => ({
  'Photos and videos': [
    ['Move', '←', '↑', '↓', '→'],
    ['Move a screen', 'Page Up', 'Page Down'],
    ['First, last', 'Home', 'End'],
    ['Select while moving', 'Shift'],
    ['Select one more', withCommand('Space')],
    ['Select all', withCommand('A')],
    ['Select none', 'Esc'],
    ['View', 'Enter', 'Space'],
    ['Open or close a stack', 'S'],
    ['Rate, or clear the rating', '1–5', '0'],
    ['Reject', 'X'],
    ['Go through one by one', 'O'],
    ['Compare two to four', 'C'],
    ['Edit a photo', 'E'],
    ['Turn it right, left', 'R', 'Shift+R'],
    ['Change the title', 'F2'],
    ['Move to the trash', 'Delete'],
    ['Earlier, later in an album', 'Alt+←', 'Alt+→'],
    ['Menu', 'Shift+F10'],
    ['To the details, the sidebar', 'F6', 'Shift+F6'],
  ],
  Viewer: [
    ['Previous, next', '←', '→'],
    ['Zoom', '+', '−'],
    ['Fit or full size', 'Z'],
    ['Play or pause', 'Space'],
    ['Backwards, stop, forwards', 'J', 'K', 'L'],
    ['One frame back, on', ',', '.'],
    ['Sound off, full screen', 'M', 'F'],
    ['Pan, or skip 10 seconds', 'Shift+arrows'],
    ['Close', 'Esc'],
  ],
  'Folders, albums and tags': [
    ['Fold, unfold', '←', '→'],
    ['Rename', 'F2'],
    ['Delete, keeping the items', 'Delete'],
    ['Order and nest', 'Alt+arrows'],
  ],
  Anywhere: [
    ['Search', '/'],
    ['Show or hide details', 'I'],
    ['Undo', withCommand('Z')],
    ['Redo', withCommand('Shift+Z')],
    ['This list', '?'],
  ],
});

export function Shortcuts({ onClose }: { onClose: () => void }) {
  const curating = useCurating();
  return <KeyList title="Keyboard shortcuts" groups={curating ? curatingKeys() : groups()} onClose={onClose} />;
}

export function KeyList({ onClose, ...list }: { title: string; groups: KeyGroups; onClose: () => void }) {
  return (
    <Dialog title={list.title} onClose={onClose} wide>
      <div className="shortcuts">
        {Object.entries(list.groups).map(([title, rows]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {rows.map(([does, ...keys]) => (
                <div key={does}>
                  <dt>{does}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
