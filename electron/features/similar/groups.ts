import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';

/** By each photo that can be offered, in the order of their stacks: its ties. Two that share one are no duplicates. */
function tiesOf(db: ReadDb, ids: number[]): Map<number, string[]> {
  const rows = db.all<{ id: number; ties: string }>(sql`
    SELECT item.id, (SELECT json_group_array(tie) FROM (
        SELECT 'stack ' || stack AS tie WHERE stack NOT NULL
        UNION ALL SELECT 'verdict ' || verdict FROM told_apart WHERE told_apart.item = item.id
        UNION ALL SELECT 'print ' || print.item FROM print WHERE print.item = item.id OR scan = item.id)) AS ties
    FROM ${among(ids)} CROSS JOIN item ON item.id = value LEFT JOIN stacked ON stacked.item = item.id
    WHERE NOT trashed AND role IS NOT 'back' ORDER BY ifnull(position, 1), item.id`);
  return new Map(rows.map(({ id, ties }) => [id, JSON.parse(ties) as string[]]));
}

/** Makes groups of photos that show one picture: without a stack's other members, a print's scan, or those told apart. */
export function partFamilies(db: ReadDb, families: number[][]): number[][] {
  const familyOf = new Map(families.flatMap((ids, family) => ids.map((id) => [id, family])));
  const groups: number[][] = [];
  for (const members of Map.groupBy(tiesOf(db, families.flat()), ([id]) => familyOf.get(id)).values()) {
    const parts: number[][] = [];
    const partsWith = new Map<string, { all: Set<number>; firstWithout: number }>();
    for (const [id, ties] of members) {
      const taken = ties.map((tie) => {
        const known = partsWith.get(tie) ?? { all: new Set<number>(), firstWithout: 0 };
        partsWith.set(tie, known);
        return known;
      });
      // Not from the start, or a heap that was told apart would cost its square.
      let part = taken.reduce((most, { firstWithout }) => Math.max(most, firstWithout), 0);
      const isTaken = ({ all }: (typeof taken)[number]) => all.has(part);
      while (taken.some(isTaken)) part++;
      (parts[part] ??= []).push(id);
      for (const known of taken) {
        known.all.add(part);
        while (known.all.has(known.firstWithout)) known.firstWithout++;
      }
    }
    for (const part of parts) if (part.length > 1) groups.push(part.toSorted((a, b) => a - b));
  }
  return groups.toSorted(([a = 0], [b = 0]) => a - b);
}

export const storedGroups = (db: ReadDb): number[][] =>
  partFamilies(
    db,
    db
      .column<string>(
        sql`SELECT json_insert(json_group_array(item), '$[#]', leader) FROM likeness WHERE leader <> item GROUP BY leader`,
      )
      .map((ids) => JSON.parse(ids) as number[]),
  );
