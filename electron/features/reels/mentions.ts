import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { mentionedItems } from '#shared/story/embeds';

/** The items that stories show, which would leave a hole if they went. */
export const embeddedItems = (db: ReadDb): number[] =>
  db.column<string>(sql`SELECT story FROM album WHERE story IS NOT NULL`).flatMap(mentionedItems);
