import type { Town } from '../commands/map.ts';

/** What tells a town from its namesakes: "Texas, United States". */
export const whereTownIs = ({ near, region, country }: Town) =>
  [near && `near ${near}`, region, country].filter(Boolean).join(', ');
