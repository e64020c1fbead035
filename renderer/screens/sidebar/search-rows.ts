import type { Row } from './row.ts';

export const useSearchRows = (): Row[] => [];
