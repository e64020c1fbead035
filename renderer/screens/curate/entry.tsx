export const CurateButton = () => null;
export const UndatedBar = () => null;
