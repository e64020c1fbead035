export const MapPane = () => null;
export const MapButton = () => null;
export const MapDialogs = () => null;
