export const PositionDetails = (_: { ids: number[] }) => null;
