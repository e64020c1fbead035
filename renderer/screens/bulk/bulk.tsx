export const BulkDialogs = () => null;
