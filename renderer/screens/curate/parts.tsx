import { ArrowLeft, Keyboard, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Item } from '#shared/item';
import { Button, IconButton } from '../../ui/button.tsx';
import { openOverlay } from '../frame/store.ts';
import { stopCurating } from './store.ts';

export const nameOf = (item: Item | undefined) => (item ? item.title || item.originalName : 'Loading');

export function Bar({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="viewer-bar curate-bar">
      <Button variant="quiet" onPress={stopCurating}>
        <ArrowLeft size={16} />
        Done
      </Button>
      <h1 className="ellipsis" aria-live="polite">
        {title}
      </h1>
      {children}
      <IconButton label="All the keys" onPress={() => openOverlay('shortcuts')}>
        <Keyboard size={16} />
      </IconButton>
    </div>
  );
}

export function Legend({ keys }: { keys: [key: string, does: string][] }) {
  return (
    <ul className="curate-legend" aria-label="Keys">
      {keys.map(([key, does]) => (
        <li key={does}>
          <kbd>{key}</kbd> {does}
        </li>
      ))}
    </ul>
  );
}

export const TrashedNote = () => (
  <p className="curate-trashed floating">
    <Trash2 size={14} />
    In the trash
  </p>
);
