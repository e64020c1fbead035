import { Pencil, Search, TextSearch, Trash2 } from 'lucide-react';
import type { Overview } from '#shared/commands/library';
import { call } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';
import { everything } from '../library/place.ts';
import { goTo } from '../library/store.ts';
import type { Row } from './row.ts';
import { type Naming, isRenaming, startNaming } from './store.ts';

export const searchRows = ({ searches }: Overview, naming: Naming | null): Row[] =>
  searches.map(({ id, name, query }) => {
    const key = `search-${id}`;
    const rename = () => startNaming({ rename: key });
    const remove = () => void attempt(call('searches.delete', { name }));
    const save = (to: string) => attempt(call('searches.edit', { name, to }));
    return {
      key,
      name,
      level: 1,
      icon: Search,
      description: query,
      place: { kind: 'search', id, name },
      naming: isRenaming(naming, key) ? { label: 'Name of the search', save } : undefined,
      keys: { F2: rename, Delete: remove },
      menu: () => [
        { label: 'Put it in the search box', detail: query, icon: TextSearch, onAction: () => goTo(everything, query) },
        { label: 'Rename', icon: Pencil, shortcut: 'F2', onAction: rename },
        { label: 'Delete search', icon: Trash2, onAction: remove },
      ],
    };
  });
