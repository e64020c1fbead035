// What the user has made of each scan so far. Nothing reaches the library until it is saved, as one step.
import { create } from 'zustand';
import type { Item } from '#shared/item';
import { type Rotation, printCorners } from '#shared/photo';
import type { Quad, Size } from '#shared/quad';
import { toFailure } from '#shared/refusal';
import { call } from '../../api.ts';

export interface Draft {
  /** Of a print that the library has already. */
  id?: number;
  corners: Quad;
  rotation: Rotation;
  mirrored: boolean;
  restored: boolean;
}

export interface ReadSheet {
  id: number;
  item: Item;
  size: Size;
  prints: Draft[];
  /** One was taken away before it became a photo. */
  leftOut?: boolean;
}

export type Sheet = ReadSheet | { id: number; problem: string };

interface Desk {
  scans: number[];
  sheets: Record<number, Sheet>;
  at: number;
  print: number;
  /** Null for the whole print. */
  corner: number | null;
  touched: boolean;
  /** Earlier states of the prints, the latest last. */
  past: Pick<Desk, 'sheets' | 'at' | 'print'>[];
}

const empty: Desk = { scans: [], sheets: {}, at: 0, print: 0, corner: null, touched: false, past: [] };
export const useDesk = create<Desk>(() => empty);

export const sheetOf = ({ scans, sheets, at }: Desk = useDesk.getState()) => sheets[scans[at] ?? 0];
export const printsOf = (sheet: Sheet | undefined) => (sheet && 'prints' in sheet ? sheet.prints : []);
export const countNew = (prints: Draft[]) => prints.filter(({ id }) => id === undefined).length;
export const draftOn = ({ edits }: Item, corners: Quad): Draft => ({
  corners,
  rotation: edits?.rotation ?? 0,
  mirrored: edits?.mirrored ?? false,
  restored: edits?.restored ?? false,
});

async function read(id: number): Promise<Sheet> {
  try {
    const { item, size, prints } = await call('scans.get', { id });
    const kept = prints.flatMap((each) => (each.print ? { ...draftOn(each, each.print.corners), id: each.id } : []));
    const found = kept.length > 0 ? [] : await call('scans.find', { id });
    return { id, item, size, prints: [...kept, ...found.map((corners) => draftOn(item, corners))] };
  } catch (error) {
    return { id, problem: toFailure(error).message };
  }
}

/** Searches the scans one by one, the one in view first, while the user is at work on those that are ready. */
export async function openDesk(photos: Item[], signal: AbortSignal) {
  const scans = [...new Set(photos.map(({ id, print }) => print?.of ?? id))];
  useDesk.setState({ ...empty, scans });
  while (!signal.aborted) {
    const { sheets, at } = useDesk.getState();
    const next = [...scans.slice(at), ...scans].find((id) => !sheets[id]);
    if (next === undefined) return;
    const sheet = await read(next);
    if (signal.aborted) return;
    useDesk.setState((desk) => ({ sheets: { ...desk.sheets, [next]: sheet } }));
    const asked = printsOf(sheet).findIndex(({ id }) => id === photos[0]?.id);
    if (asked > 0 && useDesk.getState().at === 0) choose(asked);
  }
}

export const closeDesk = () => useDesk.setState(empty);
export const choose = (print: number, corner: number | null = null) => useDesk.setState({ print, corner });

export function goToScan(at: number) {
  if (at >= 0 && at < useDesk.getState().scans.length) useDesk.setState({ at, print: 0, corner: null });
}

/** On to the next scan after the last print. */
export function nextPrint(by: 1 | -1) {
  const { print, at } = useDesk.getState();
  if (printsOf(sheetOf())[print + by]) return choose(print + by);
  goToScan(at + by);
  if (by < 0 && at > 0) choose(Math.max(0, printsOf(sheetOf()).length - 1));
}

/** Call it before a change, or before the many small ones of a drag. */
export const remember = () =>
  useDesk.setState(({ past, sheets, at, print }) => ({ past: [...past.slice(-200), { sheets, at, print }] }));

export function takeBackChange() {
  const { past, sheets } = useDesk.getState();
  const last = past.at(-1);
  if (last) useDesk.setState({ ...last, sheets: { ...sheets, ...last.sheets }, past: past.slice(0, -1) });
}

export function setPrints(change: (prints: Draft[], sheet: ReadSheet) => Draft[]) {
  const desk = useDesk.getState();
  const sheet = sheetOf(desk);
  if (!sheet || !('prints' in sheet)) return;
  const prints = change(sheet.prints, sheet);
  if (prints.some(({ corners }) => !printCorners.safeParse(corners).success)) return;
  const print = Math.max(0, Math.min(desk.print, prints.length - 1));
  const leftOut = sheet.leftOut || countNew(prints) < countNew(sheet.prints);
  useDesk.setState({ sheets: { ...desk.sheets, [sheet.id]: { ...sheet, prints, leftOut } }, print, touched: true });
}

export const changePrint = (change: (print: Draft, sheet: ReadSheet) => Partial<Draft>) =>
  setPrints((prints, sheet) =>
    prints.map((print, at) => (at === useDesk.getState().print ? { ...print, ...change(print, sheet) } : print)),
  );
