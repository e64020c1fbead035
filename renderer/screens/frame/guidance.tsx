export const Guidance = () => null;
