// A key names its item, and moves on, at once. Its edit then waits here, so that edits, what they read of each other
// and undo all happen in the order that they were typed, however slow the disk.
import { toFailure } from '#shared/refusal';
import { call } from '../../api.ts';
import { forgetDrafts, saveDrafts } from '../../ui/drafts.ts';
import { attempt, toastProblem } from '../../ui/toast.tsx';
import { guideTravel, replay } from '../frame/history.ts';
import { moveTo, typing, useRun } from './store.ts';

/** An edit, and where in the run it was made. It has a step once it has changed something. */
interface Entry {
  at: number;
  step?: number;
}

let line: Promise<unknown> = Promise.resolve();
let done: Entry[] = [];
let undone: Entry[] = [];

export function inTurn(work: () => Promise<unknown>) {
  line = line.then(() => attempt(work()));
}

const lastStep = async () => (await call('history.steps', { limit: 1 }))[0]?.step;

/** By now another item may be on screen, so the message names the one that was refused. */
async function tellRefused(id: number | undefined, error: unknown) {
  const [item] = id ? await call('items.get', { ids: [id] }) : [];
  const { message } = toFailure(error);
  toastProblem(item ? `“${item.title || item.originalName}” was not changed. ${message}` : message);
}

/** `work` says whether it changed anything. */
export function editInTurn(at: number, work: () => Promise<boolean>, id?: number) {
  const entry: Entry = { at };
  done.push(entry);
  undone = [];
  inTurn(async () => {
    if (await work().catch((error: unknown) => tellRefused(id, error))) entry.step = await lastStep();
  });
}

async function undo(entry: Entry) {
  if (entry.step === undefined) return;
  // Work in the background may have made a step since. That goes first, as it does anywhere.
  const last = await lastStep();
  if (last !== undefined && last > entry.step) {
    undone = undone.filter((other) => other !== entry);
    done.push(entry);
  }
  await replay('undo');
}

function travel(direction: 'undo' | 'redo', through?: number) {
  void saveDrafts(typing);
  if (through !== undefined) [done, undone] = [[], []];
  const [from, to] = direction === 'undo' ? [done, undone] : [undone, done];
  const entry = from.pop();
  if (!entry) return inTurn(() => replay(direction, through));
  to.push(entry);
  moveTo(entry.at);
  forgetDrafts(typing);
  if (direction === 'undo') inTurn(() => undo(entry));
  else inTurn(async () => entry.step !== undefined && replay('redo'));
}

useRun.subscribe(({ run }, before) => {
  if (run === before.run) return;
  [done, undone] = [[], []];
  if (run) guideTravel(travel);
  // Not before the last edit is through, or an undo could pass it.
  else inTurn(async () => useRun.getState().run ?? guideTravel(null));
});
