import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { Review } from '#shared/commands/import';
import type { Failure } from '#shared/refusal';
import type { ShellState } from '#shared/shell';
import { focusItems } from './focus.ts';

export type Overlay =
  'open-library' | 'move-in' | 'settings' | 'shortcuts' | 'history' | 'share' | 'storage' | 'error-log';

interface Frame {
  state: ShellState | null;
  /** Undefined until the library has been asked. */
  review: Review | null | undefined;
  overlay: Overlay | null;
  failure: Failure | null;
  makingSample: boolean;
}

export const useFrame = create<Frame>(() => ({
  state: null,
  review: undefined,
  overlay: null,
  failure: null,
  makingSample: false,
}));

export const openOverlay = (overlay: Overlay) => useFrame.setState({ overlay });
export const closeOverlay = () => useFrame.setState({ overlay: null });

/** Goes by way of the pictures, so that the dialog has somewhere to give the focus back to. */
export function returnTo(overlay: Overlay, leave: () => void) {
  flushSync(leave);
  focusItems();
  openOverlay(overlay);
}

export function libraryShowing() {
  const { review, overlay } = useFrame.getState();
  return review === null && overlay !== 'open-library';
}

export const onMac = () => useFrame.getState().state?.platform === 'mac';

/** A shortcut as this system writes it. */
export const withCommand = (key: string) => (onMac() ? `⌘${key}` : `Ctrl+${key}`);
export const commandHeld = (event: { ctrlKey: boolean; metaKey: boolean }) => (onMac() ? event.metaKey : event.ctrlKey);
