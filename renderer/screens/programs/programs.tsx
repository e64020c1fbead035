export const MissingPrograms = () => null;
export const ProgramSettings = () => null;
