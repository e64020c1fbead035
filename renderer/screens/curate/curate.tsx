export const Curate = () => null;
