import { ArrowDown, ArrowUp, Columns3 } from 'lucide-react';
import { memo } from 'react';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { type CellProps, cellAttributes } from './cell.ts';
import { type Column, useAllColumns } from './columns.tsx';
import { prefer, sortBy, usePreferences } from './preferences.ts';
import { openDialog, useLibrary } from './store.ts';
import './list.css';

const sized = ({ sort, width }: Column) => (sort === 'title' ? { flex: 1 } : { width });

export function ListHead({ columns }: { columns: Column[] }) {
  const desc = usePreferences((state) => state.desc);
  const sort = useLibrary((state) => state.found?.sort);
  const Arrow = desc ? ArrowDown : ArrowUp;
  return (
    <div className="list-head" role="row" aria-rowindex={1} data-control>
      {columns.map((column) => {
        const sorted = column.sort === sort;
        const direction = desc ? 'descending' : 'ascending';
        return (
          <div key={column.sort} role="columnheader" aria-sort={sorted ? direction : 'none'} style={sized(column)}>
            <button
              type="button"
              onClick={() => (sorted ? prefer({ desc: !desc, albumOrder: false }) : sortBy(column.sort))}
            >
              <span className="ellipsis">{column.name}</span>
              {sorted && <Arrow size={13} />}
            </button>
          </div>
        );
      })}
    </div>
  );
}

export const ListRow = memo(function ListRow({ columns, ...cell }: CellProps & { columns: Column[] }) {
  return (
    <div {...cellAttributes(cell)} className="list-row" role="row" aria-rowindex={cell.index + 2}>
      {columns.map((column) => (
        <div key={column.sort} role="gridcell" style={sized(column)}>
          {cell.item && column.show(cell.item)}
        </div>
      ))}
    </div>
  );
});

export function ColumnsMenu() {
  const chosen = usePreferences((state) => state.columns);
  const items: MenuEntry[] = [
    ...useAllColumns()
      .filter(({ sort }) => sort !== 'title')
      .map(({ sort, name, from }) => {
        const checked = chosen[sort] ?? Number.isFinite(from);
        return {
          label: name,
          checked,
          several: true,
          onAction: () => prefer({ columns: { ...chosen, [sort]: !checked } }),
        };
      }),
    'separator',
    { label: 'Details from the files…', onAction: () => openDialog({ kind: 'labels' }) },
  ];
  return (
    <MenuButton label="Columns" items={items} className="toolbar-columns">
      <Columns3 size={15} />
      Columns
    </MenuButton>
  );
}
