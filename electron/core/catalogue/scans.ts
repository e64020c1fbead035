import { sql } from './sql.ts';

/** The scans that have prints outside the trash. Those show in their place. */
export const splitScans = sql`(SELECT scan FROM print CROSS JOIN item AS part ON part.id = print.item WHERE NOT part.trashed)`;
