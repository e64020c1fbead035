import { Plus, RotateCcw, RotateCw, X } from 'lucide-react';
import { type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Notice } from '../../ui/notice.tsx';
import { attempt, toastProblem } from '../../ui/toast.tsx';
import { commandHeld } from '../frame/store.ts';
import { closeDialog, closeViewer, useLibrary } from '../library/store.ts';
import { photosAmong } from '../photo/actions.ts';
import { Pager } from '../photo/pager.tsx';
import { addPrint, keys, leaveOut, onScanKey, turn } from './actions.ts';
import { Glass, Loupe, PrintPreview } from './glass.tsx';
import {
  type ReadSheet,
  choose,
  closeDesk,
  countNew,
  goToScan,
  openDesk,
  printsOf,
  sheetOf,
  useDesk,
} from './store.ts';
import '../photo/photo.css';
import './scan.css';

function Prints({ sheet, restoring }: { sheet: ReadSheet; restoring: boolean }) {
  const { print: chosen, corner } = useDesk();
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => void list.current?.children[chosen]?.scrollIntoView({ block: 'nearest' }), [chosen]);
  const current = sheet.prints[chosen];
  return (
    <div className="scan-side">
      <div className="photo-tools">
        <IconButton label="Turn left" isDisabled={!current} onPress={() => turn(-90)}>
          <RotateCcw size={16} />
        </IconButton>
        <IconButton label="Turn right" isDisabled={!current} onPress={() => turn(90)}>
          <RotateCw size={16} />
        </IconButton>
        <Button onPress={leaveOut}>
          <X size={15} />
          Leave out
        </Button>
        <Button onPress={addPrint}>
          <Plus size={15} />
          Add a print
        </Button>
      </div>
      {!current && (
        <Notice>
          {sheet.item.prints > 0
            ? 'Its prints will go to the trash, and the scan will show again.'
            : 'There are no separate prints on this one, so it stays as it is. If one was missed, add it.'}
        </Notice>
      )}
      <ul ref={list} className="scan-prints" aria-label="Prints">
        {sheet.prints.map((print, at) => (
          <li key={at}>
            <button
              type="button"
              aria-label={`Print ${at + 1}`}
              aria-current={at === chosen}
              onClick={() => choose(at)}
            >
              <PrintPreview
                sheet={sheet}
                print={print}
                side={172}
                restored={print.restored || (restoring && !print.id)}
              />
              <span className="scan-number">{at + 1}</span>
            </button>
          </li>
        ))}
      </ul>
      <div className="scan-help">
        <dl>
          {keys.map(([does, ...pressed]) => (
            <div key={does}>
              <dt>{does}</dt>
              <dd>
                {pressed.map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </dd>
            </div>
          ))}
        </dl>
        {current && corner !== null && <Loupe sheet={sheet} print={current} corner={corner} />}
      </div>
    </div>
  );
}

export function ScanDialog({ ids }: { ids: number[] }) {
  const desk = useDesk();
  const [restored, setRestored] = useState(false);
  const [stage, setStage] = useState<'working' | 'leaving' | 'saving'>('working');
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const closed = new AbortController();
    void attempt(
      photosAmong(ids).then((photos) => (closed.signal.aborted ? undefined : openDesk(photos, closed.signal))),
    );
    return () => {
      closed.abort();
      closeDesk();
    };
  }, [ids]);

  const sheet = sheetOf(desk);
  const shown = printsOf(sheet).length;
  // What had the focus may have gone with its print or its scan.
  useEffect(() => {
    if (stage === 'working' && !root.current?.contains(document.activeElement)) root.current?.focus();
  }, [desk.at, shown, stage]);

  const sheets = desk.scans.flatMap((id) => desk.sheets[id] ?? []);
  const waiting = desk.scans.length === 0 || sheets.length < desk.scans.length;
  const fresh = countNew(sheets.flatMap(printsOf));

  async function save() {
    if (waiting || stage === 'saving') return;
    setStage('saving');
    const scans = sheets.flatMap((each) =>
      'prints' in each
        ? {
            id: each.id,
            leftOut: each.leftOut,
            prints: each.prints.map(({ id, corners, rotation }) => ({ id, corners, rotation })),
          }
        : [],
    );
    const done = await attempt(call('scans.split', { scans, restored }));
    if (!done) return setStage('working');
    if (done.left.length > 0) toastProblem(done.left.map(({ reason }) => reason).join(' '));
    if (fresh > 0 && useLibrary.getState().viewing) closeViewer();
    closeDialog();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter' && (commandHeld(event) || event.target === root.current)) void save();
    else onScanKey(event);
  }

  const close = () => (desk.touched && stage === 'working' ? setStage('leaving') : closeDialog());
  const name = sheet && 'item' in sheet ? sheet.item.title || sheet.item.originalName : '';
  return (
    <Dialog title={name ? `Prints on ${name}` : 'Prints'} onClose={close} large>
      <div ref={root} className="photo-editor" tabIndex={-1} onKeyDown={onKeyDown}>
        <div className="scan-desk">
          <div className="photo-stage">
            {!sheet && <p role="status">Looking for prints…</p>}
            {sheet && ('problem' in sheet ? <Notice warning>{sheet.problem}</Notice> : <Glass sheet={sheet} />)}
          </div>
          {sheet && 'prints' in sheet ? <Prints sheet={sheet} restoring={restored} /> : <div />}
        </div>
        <div className="photo-tools">
          {desk.scans.length > 1 && <Pager noun="scan" at={desk.at} total={desk.scans.length} onGo={goToScan} />}
          {waiting && sheets.length > 0 && (
            <span className="dim" role="status">
              {count(desk.scans.length - sheets.length, 'scan')} still to search
            </span>
          )}
          <span className="photo-gap" />
          {fresh > 0 && (
            <Checkbox checked={restored} onChange={setRestored}>
              Restore faded colour
            </Checkbox>
          )}
          <Button onPress={close}>Cancel</Button>
          <Button variant="primary" isDisabled={waiting || stage === 'saving'} onPress={save}>
            {fresh > 0 ? `Make ${count(fresh, 'photo')}` : 'Save'}
          </Button>
        </div>
      </div>
      {stage === 'leaving' && (
        <Dialog
          title="Leave without saving?"
          onClose={() => setStage('working')}
          actions={
            <>
              <Button autoFocus onPress={() => setStage('working')}>
                Keep working
              </Button>
              <Button variant="danger" onPress={closeDialog}>
                Leave
              </Button>
            </>
          }
        >
          <p>The corners and turns that you have set will be lost.</p>
        </Dialog>
      )}
    </Dialog>
  );
}
