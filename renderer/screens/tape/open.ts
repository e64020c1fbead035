import { create } from 'zustand';

const useOpen = create<number | null>(() => null);

/** Takes a tape, or one of its clips, and then starts at that clip. */
export const openTape = (itemId: number) => useOpen.setState(itemId, true);
export const closeTape = () => useOpen.setState(null, true);

/** The item that the tape screen was opened with, or null while it is closed. */
export const useOpenTape = (): number | null => useOpen();
