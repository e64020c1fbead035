import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { limits } from '#shared/item';
import { embedOldAddresses } from '#shared/story/old-addresses';
import { storeValues, valueOf, valueRows } from '../../fields/index.ts';
import { adapters } from './adapters.ts';

/** A hidden field, so that it stays with the item wherever its fields go. */
const key = '_old_address';

/** The same for all the ways of writing one address. */
function addressKey(address: string): string | null {
  const whole = /^https?:\/\//i.test(address) ? address : `https://${address.replace(/^\/\//, '')}`;
  if (whole.length > 8_000 || !URL.canParse(whole)) return null;
  const url = new URL(whole);
  const own = adapters.map((adapter) => adapter.addressKey?.(url)).find(Boolean);
  // A file's query only asks for a size, while a page's may be all that names it.
  const query = /\.\w{2,4}$/.test(url.pathname) && !url.pathname.endsWith('.php') ? '' : url.search;
  return own ?? `${url.host.replace(/^www\./, '')}${url.pathname.replace(/\/$/, '')}${query}`;
}

export function keepAddresses(tx: Tx, item: number, addresses: string[]): void {
  if (addresses.length === 0) return;
  const rows = valueRows(tx, 'item', [item], key);
  const all = new Set([...rows.map(valueOf), ...addresses.flatMap((address) => addressKey(address) ?? [])]);
  storeValues(tx, { on: 'item', owner: item, key }, rows, [...all].slice(0, limits.valuesOfKey));
}

const itemOnceAt = (db: ReadDb, address: string) =>
  db.value(sql`SELECT owner FROM meta JOIN item ON item.id = owner
    WHERE object = 'item' AND key = ${key} AND value = ${addressKey(address)} AND NOT trashed`);

/** Turns the addresses that items had before they were moved in into embeds, and says which it found. */
export function withOldAddresses(db: ReadDb, story: string, wanted: (item: number) => boolean = () => true) {
  const found = new Map<string, number>();
  const embedded = embedOldAddresses(story, (address) => {
    const item = itemOnceAt(db, address);
    if (item === undefined || !wanted(item)) return undefined;
    found.set(address, item);
    return item;
  });
  return { story: embedded, found };
}
