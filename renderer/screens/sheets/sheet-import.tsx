import { useState } from 'react';
import { type DateOrder, type SheetOptions, type SheetReport, dateOrders } from '#shared/commands/sheets';
import { datesNote, sheetSummary } from '#shared/sheet-words';
import { call } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { fileName } from '../../ui/file-name.ts';
import { Problem, useSubmit } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Select } from '../../ui/select.tsx';
import { refresh, useAnswer } from '../../ui/use-call.ts';
import { Changes } from './changes.tsx';
import { closeSheet, useSheets } from './open.ts';
import './sheets.css';

type Choices = Pick<SheetOptions, 'map' | 'dates' | 'mode' | 'headerRow'>;

const listed = 200;

function Columns({ report, onMap }: { report: SheetReport; onMap: (letter: string, target: string) => void }) {
  const known = report.targets.map(({ key, label }) => ({ value: key, label }));
  return (
    <ul className="sheet-columns" aria-label="Columns">
      {report.columns
        .filter(({ heading, sample }) => heading || sample)
        .map(({ letter, heading, sample, target, asNewField }) => {
          const name = heading || `Column ${letter}`;
          const own = known.some(({ value }) => value === target) ? asNewField : target;
          const options = known.some(({ value }) => value === own)
            ? known
            : [...known, { value: own, label: 'A new field' }];
          return (
            <li key={letter}>
              <div className="sheet-heading">
                <strong className="ellipsis">{name}</strong>
                <span className="dim ellipsis">{sample}</span>
              </div>
              <Select
                label={`What “${name}” holds`}
                className={target === 'ignore' ? 'dim' : ''}
                options={options}
                value={target}
                onChange={(next) => onMap(letter, next)}
              />
            </li>
          );
        })}
    </ul>
  );
}

function DateOrderQuestion({ report, onAnswer }: { report: SheetReport; onAnswer: (order: DateOrder) => void }) {
  const { dates } = report;
  if (!dates) return null;
  return (
    <Notice warning={!dates.order}>
      <p>
        {datesNote(report) ??
          `Which date is “${dates.text}” in row ${dates.row}? The others will be read the same way.`}
      </p>
      <div className="sheet-dates" role="group" aria-label="Day or month first">
        {dateOrders.map((order) => (
          <Button
            key={order}
            variant={order === dates.order ? 'primary' : 'plain'}
            aria-pressed={order === dates.order}
            onPress={() => onAnswer(order)}
          >
            {dates.readings[order]}
          </Button>
        ))}
      </div>
    </Notice>
  );
}

function SheetDialog({ file }: { file: string }) {
  const [choices, setChoices] = useState<Choices>({ map: [] });
  const choose = (more: Partial<Choices>) => setChoices({ ...choices, ...more });
  const { data: report, current, error } = useAnswer('sheets.preview', { file, listed, ...choices }, ['changed']);
  const { busy, problem, submit } = useSubmit(async () => {
    try {
      await call('sheets.import', { file, listed: 0, digest: report?.digest, ...choices });
      closeSheet();
    } catch (failure) {
      // It may have been saved again meanwhile.
      refresh('changed');
      throw failure;
    }
  });
  const ready = current && report && !report.blocked && report.changed + report.clips > 0;
  const actions = (
    <>
      <p className="sheet-summary" role="status">
        {report && !report.blocked && sheetSummary(report, false)}
      </p>
      <Button onPress={closeSheet}>Cancel</Button>
      <Button variant="primary" isDisabled={!ready || busy} onPress={() => submit()}>
        {busy ? 'Importing…' : 'Import'}
      </Button>
    </>
  );
  return (
    <Dialog title={`Import ${fileName(file)}`} onClose={closeSheet} actions={actions} large={!error}>
      {error && <Notice warning>{error.message}</Notice>}
      {!error && !report && <p className="dim">Reading…</p>}
      {report && (
        <div className="sheet">
          <section className="sheet-side">
            <h3>What each column holds</h3>
            <Columns
              report={report}
              onMap={(letter, target) => choose({ map: [...choices.map, { column: `#${letter}`, target }] })}
            />
            <Checkbox
              checked={report.headerRow > 0}
              onChange={(has) => choose({ headerRow: has ? undefined : 0, map: [] })}
            >
              {report.headerRow > 0 ? `Row ${report.headerRow} holds the headings` : 'It has a row of headings'}
            </Checkbox>
            <Checkbox checked={report.mode === 'replace'} onChange={(on) => choose({ mode: on ? 'replace' : 'add' })}>
              Remove what its cells leave out
            </Checkbox>
          </section>
          <section className="sheet-main" aria-label="What will change" aria-busy={!current} tabIndex={0}>
            <h3>What will change</h3>
            <Problem>{problem}</Problem>
            <DateOrderQuestion report={report} onAnswer={(dates) => choose({ dates })} />
            {report.blocked && (report.dates?.order ?? !report.dates) && <Notice warning>{report.blocked}</Notice>}
            <Changes report={report} />
          </section>
        </div>
      )}
    </Dialog>
  );
}

export function SheetImport() {
  const [file] = useSheets((state) => state.files);
  return file === undefined ? null : <SheetDialog key={file} file={file} />;
}
