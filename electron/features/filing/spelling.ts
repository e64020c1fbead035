import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { pathKey } from '#shared/paths/index';

/**
 * `VHS` and `vhs` are one folder on most disks, so they are one on all. It keeps the spelling that it has for as long
 * as any item asks for that, or stays in it.
 */
export function unifySpelling(db: ReadDb, items: { id: number; stem: string }[]): void {
  const ids = new Set(items.map(({ id }) => id));
  const paths = items.map(({ stem }) => stem.split('/'));
  for (let depth = 1; paths.some((levels) => depth < levels.length - 1); depth++) {
    const deep = paths.filter((levels) => depth < levels.length - 1);
    for (const [folder, sharing] of Map.groupBy(deep, (levels) => pathKey(levels.slice(0, depth + 1).join('/')))) {
      // A 0 is the character after the slash.
      const inside = db.all<{ item: number; wanted_path: string }>(sql`SELECT item, wanted_path FROM item_file
        WHERE wanted_key > ${`${folder}/`} AND wanted_key < ${`${folder}0`} LIMIT ${ids.size * 4 + 1}`);
      const staying = inside.find(({ item }) => !ids.has(item));
      const present = (staying ?? inside[0])?.wanted_path.split('/')[depth];
      const asked = sharing.map((levels) => levels[depth]);
      const spelling = (staying || asked.includes(present) ? present : asked[0]) ?? '';
      for (const levels of sharing) levels[depth] = spelling;
    }
  }
  items.forEach((item, at) => (item.stem = paths[at]?.join('/') ?? item.stem));
}
