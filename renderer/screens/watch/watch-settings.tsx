export const WatchSettings = () => null;
