export const useCurating = () => false;
