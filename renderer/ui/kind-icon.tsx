import { BookImage, Folder, Layers, MapPin, Tag, User } from 'lucide-react';
import { createElement } from 'react';

const icons = new Map([
  ['album', BookImage],
  ['folder', Folder],
  ['subset', Layers],
  ['person', User],
  ['place', MapPin],
]);

/** `kind` is `album`, or a taxonomy. */
export function KindIcon({ kind, size = 14 }: { kind: string; size?: number }) {
  return createElement(icons.get(kind) ?? Tag, { size });
}
