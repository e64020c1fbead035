import type { SheetColumn } from '#shared/commands/sheets';
import { splitList } from './cells.ts';
import type { Times } from './stretches.ts';
import type { Row, Table } from './table.ts';

export const namings = ['id', 'sha256', 'path', 'file'];

/** A sheet whose columns have their meanings. */
export class Sheet {
  readonly places: Map<string, number[]>;
  readonly table: Table;
  readonly columns: SheetColumn[];

  constructor(table: Table, columns: SheetColumn[]) {
    this.table = table;
    this.columns = columns;
    this.places = Map.groupBy(columns.keys(), (at) => columns[at]?.target ?? 'ignore');
  }

  cells = (row: Row, target: string) => (this.places.get(target) ?? []).map((at) => row.cells[at] ?? '');
  cell = (row: Row, target: string) => this.cells(row, target)[0] ?? '';
  times = (row: Row): Times => ({
    start: this.cell(row, 'start'),
    end: this.cell(row, 'end'),
    length: this.cell(row, 'length'),
  });

  heading(target: string): string {
    const column = this.columns.find((each) => each.target === target);
    return column?.heading || `Column ${column?.letter}`;
  }

  sightings(wanted: (target: string) => boolean) {
    return [...this.places.keys()]
      .filter(wanted)
      .flatMap((target) =>
        this.table.rows.flatMap((row) =>
          this.cells(row, target).flatMap((cell) => splitList(cell).map((text) => ({ row: row.number, text }))),
        ),
      );
  }
}
