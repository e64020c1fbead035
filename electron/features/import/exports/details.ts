// Fields and comments, which items, albums and terms are given alike.
import { raw, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { cleanValues } from '#shared/fields/clean';
import { type ObjectType, metaKey } from '#shared/fields/definition';
import { type Json, limits } from '#shared/item';
import { jsonValue } from '#shared/json';
import { Refusal } from '#shared/refusal';
import { findField, requireOwners, storeValues, takers, valueRows } from '../../fields/index.ts';
import type { ExportComment, ExportRecord } from './adapter.ts';
import type { Given } from './ledger.ts';
import { tidyDate, tidyName, tidyText } from './record.ts';

export type Warn = (warning: string) => void;

/** What the library refuses costs only that one thing. */
export function attempt(tx: Tx, what: string, warn: Warn, work: () => unknown): void {
  try {
    tx.atomically(work);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    warn(`${what} could not be kept. ${error.message}`);
  }
}

export interface Giving {
  tx: Tx;
  given: Given;
  warn: Warn;
}

/** A key that has a value already keeps it. */
export function giveValues(
  { tx, given, warn }: Giving,
  on: ObjectType,
  owner: number,
  { fields = {}, lists = {} }: Pick<ExportRecord, 'fields' | 'lists'>,
): void {
  const all = [
    ...Object.entries(fields).map(([key, value]): [string, Json[]] => [key, [value]]),
    ...Object.entries(lists),
  ];
  for (const [typed, values] of all) {
    if (on !== 'comment' && !given.first(`field ${typed}`)) continue;
    attempt(tx, `The field “${tidyName(typed)}”`, warn, () => {
      const fault = [metaKey.safeParse(typed), ...values.map((value) => jsonValue.safeParse(value))].find(
        (each) => each.error,
      );
      if (fault) throw new Refusal('bad-value', `${fault.error?.issues[0]?.message}.`);
      const field = findField(tx, on, typed);
      const key = field?.key ?? typed;
      if (field?.type === 'item') throw new Refusal('bad-value', 'Here that field names an item of the library.');
      if (valueRows(tx, on, [owner], key).length > 0) return;
      if (field?.kinds ?? field?.taxonomies) takers(field, requireOwners(tx, on, [owner]));
      const clean = field ? values.flatMap((value) => cleanValues(field, value)) : values;
      storeValues(tx, { on, owner, key }, [], field?.many === false ? clean.slice(0, 1) : clean);
    });
  }
}

/** Each with the comment that it answers before it. A loop, or a parent that is not there, starts a thread. */
function threaded(comments: ExportComment[]): { comment: ExportComment; parent?: string }[] {
  const byKey = new Map(comments.map((comment) => [comment.key, comment]));
  const placed = new Map<string, { comment: ExportComment; parent?: string; depth: number }>();
  for (const comment of comments) {
    const chain = new Set<ExportComment>();
    let above = byKey.get(comment.key);
    for (; above && !placed.has(above.key) && !chain.has(above); above = byKey.get(above.parent ?? ''))
      chain.add(above);
    let parent = above && placed.get(above.key);
    for (const each of [...chain].toReversed()) {
      const place =
        parent && parent.depth >= limits.commentDepth
          ? { parent: parent.parent, depth: parent.depth }
          : { parent: parent?.comment.key, depth: (parent?.depth ?? 0) + 1 };
      placed.set(each.key, (parent = { comment: each, ...place }));
    }
  }
  return [...placed.values()];
}

/** An author is only a name: a stranger who shares a guest's name is not that guest. */
export function giveComments(giving: Giving, on: 'item' | 'album', id: number, comments: ExportComment[] = []): void {
  if (comments.length === 0) return;
  const { tx, given } = giving;
  const identity = (...parts: (string | number | null)[]) => JSON.stringify(parts);
  const there = new Map(
    tx
      .all<{ id: number; name: string | null; date: string; text: string }>(
        sql`SELECT id, name, date, text FROM comment WHERE ${raw(on)} = ${id}`,
      )
      .map((had) => [identity(had.name, had.date, had.text), had.id]),
  );
  const ids = new Map<string | undefined, number | undefined>();
  for (const { comment, parent } of threaded(comments)) {
    const name = tidyName(comment.author ?? '') || null;
    const date = tidyDate(comment.date) ?? new Date().toISOString().slice(0, 10);
    const text = tidyText(comment.text, limits.description);
    const above = (parent === undefined ? undefined : ids.get(parent)) ?? null;
    const known = there.get(identity(name, date, text));
    const isNew = given.first(`comment ${comment.key}`) && known === undefined && text !== '';
    const made = isNew
      ? tx.insert(sql`INSERT INTO comment (${raw(on)}, parent, name, date, text)
          VALUES (${id}, ${above}, ${name}, ${date}, ${text})`)
      : undefined;
    if (made) giveValues(giving, 'comment', made, comment);
    ids.set(comment.key, made ?? known ?? above ?? undefined);
  }
}
