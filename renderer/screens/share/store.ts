import { create } from 'zustand';
import type { Delivered, Extras } from '#shared/commands/export';
import { toFailure } from '#shared/refusal';
import { call } from '../../api.ts';
import { attempt, toast, toastProblem } from '../../ui/toast.tsx';
import { type Overlay, openOverlay, returnTo, useFrame } from '../frame/store.ts';
import { useLibrary } from '../library/store.ts';

export type Way = 'copy' | 'publish';

/** Kept through a look at View as or the settings, and never for the next time: a position is sent only on purpose. */
const plainCopy = { form: 0, zip: false, extras: { positions: false, originals: false, stacks: false } };

interface Share {
  form: number;
  zip: boolean;
  extras: Extras;
  way: Way;
  /** Null for the public. */
  viewer: string | null;
  /** Null for all that they may see. */
  album: string | null;
  /** It goes on when the dialog is closed. */
  running: Way | null;
  /** `to` is where a copy went. */
  outcome: { way: Way; to?: string; report?: Delivered; problem?: string } | null;
  /** Whose view is on show, in the library's place, and the dialog that it leads back to. */
  viewAs: { viewer: string | null; from: Overlay | null } | null;
}

export const useShare = create<Share>(() => ({
  ...plainCopy,
  way: 'copy',
  viewer: null,
  album: null,
  running: null,
  outcome: null,
  viewAs: null,
}));

function albumOnShow() {
  const { place } = useLibrary.getState();
  return place.kind === 'album' ? { album: place.name } : {};
}

/** An album is for its first guest, until another is chosen. */
export function openShare(about: Partial<Pick<Share, 'way' | 'album'>> = albumOnShow()) {
  useShare.setState({ ...plainCopy, album: null, ...about });
  if (!about.album) return openOverlay('share');
  void attempt(call('albums.show', { album: about.album })).then((album) => {
    useShare.setState({ viewer: album?.guests[0] ?? null });
    openOverlay('share');
  });
}

export function viewAs(viewer: string | null) {
  const from = useFrame.getState().overlay ?? useShare.getState().viewAs?.from ?? null;
  useShare.setState({ viewAs: { viewer, from } });
  useFrame.setState({ overlay: null });
}

export function leaveViewAs() {
  const from = useShare.getState().viewAs?.from;
  const leave = () => useShare.setState({ viewAs: null });
  if (from) returnTo(from, leave);
  else leave();
}

export async function deliver(way: Way, work: () => Promise<Delivered & { to?: string }>) {
  useShare.setState({ running: way, outcome: null });
  const outcome = await work().then(
    (report) => ({ way, report, to: report.to, problem: undefined }),
    (error: unknown) => ({ way, problem: toFailure(error).message }),
  );
  useShare.setState({ running: null, outcome });
  if (useFrame.getState().overlay === 'share') return;
  if (outcome.problem) toastProblem(outcome.problem);
  else
    toast(way === 'copy' ? 'The copy is ready' : 'The site is published', {
      label: 'Show',
      onAction: () => openShare({ way }),
    });
}
