import type { KeyboardEvent } from 'react';
import { mostPrints } from '#shared/commands/scans';
import type { Rotation } from '#shared/photo';
import { type Point, type Quad, mapQuad, middleOf, scaled, turnedAbout, unitSquare } from '#shared/quad';
import { stepOf } from '../photo/handle.ts';
import {
  type Draft,
  changePrint,
  choose,
  draftOn,
  goToScan,
  nextPrint,
  printsOf,
  remember,
  setPrints,
  sheetOf,
  useDesk,
} from './store.ts';

/** One corner, or all four. */
export const moved = (corners: Quad, corner: number | null, [dx, dy]: Point) =>
  mapQuad(corners, ([x, y], at) => (corner === null || corner === at ? [x + dx, y + dy] : [x, y]));

const turnedBy = (print: Draft, degrees: number): Draft => ({
  ...print,
  rotation: ((print.rotation + degrees + 360) % 360) as Rotation,
});

const undoable =
  <Given extends unknown[]>(change: (...given: Given) => void) =>
  (...given: Given) => {
    remember();
    change(...given);
  };

export const turn = undoable((degrees: number) => changePrint((print) => turnedBy(print, degrees)));
const turnAll = undoable((degrees: number) => setPrints((prints) => prints.map((print) => turnedBy(print, degrees))));
export const leaveOut = undoable(() => setPrints((prints) => prints.toSpliced(useDesk.getState().print, 1)));

export const addPrint = undoable(() => {
  const corners = mapQuad(unitSquare, ([x, y]) => [0.3 + x * 0.4, 0.35 + y * 0.3]);
  setPrints((prints, { item }) => [...prints, draftOn(item, corners)].slice(0, mostPrints));
  choose(Math.max(0, printsOf(sheetOf()).length - 1));
});

const tilt = undoable((degrees: number) =>
  changePrint(({ corners }, { size }) => {
    const placed = scaled(corners, size);
    const quad = mapQuad(placed, (corner) => turnedAbout(corner, middleOf(placed), degrees));
    return { corners: scaled(quad, { width: 1 / size.width, height: 1 / size.height }) };
  }),
);

/** A step is a 1,500th of the scan: on A4, a fifth of a millimetre. */
const nudge = undoable(([x, y]: Point) =>
  changePrint(({ corners }, { size }) => {
    const step = Math.max(size.width, size.height) / 1500;
    return { corners: moved(corners, useDesk.getState().corner, [(x * step) / size.width, (y * step) / size.height]) };
  }),
);

export const keys: [does: string, ...keys: string[]][] = [
  ['Next, previous print', 'N', 'P'],
  ['Turn it', 'R', 'Shift+R'],
  ['Turn them all', 'T'],
  ['A corner, or all', '1–4', '0'],
  ['Move it', 'Arrows'],
  ['Tilt it', ',', '.'],
  ['Add, leave out', 'A', 'Delete'],
];

export function onScanKey(event: KeyboardEvent) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { at, print, corner } = useDesk.getState();
  const step = stepOf(event);
  const way = event.shiftKey ? -1 : 1;
  const pick = (which: number) => () => choose(print, corner === which ? null : which);
  const actions: Record<string, () => void> = {
    n: () => nextPrint(1),
    p: () => nextPrint(-1),
    r: () => turn(90 * way),
    t: () => turnAll(90 * way),
    a: addPrint,
    delete: leaveOut,
    backspace: leaveOut,
    ',': () => tilt(-0.1),
    '.': () => tilt(0.1),
    '0': () => choose(print),
    ...Object.fromEntries([0, 1, 2, 3].map((which) => [which + 1, pick(which)])),
    pageup: () => goToScan(at - 1),
    pagedown: () => goToScan(at + 1),
  };
  const action = step ? () => nudge(step) : actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}
