import type { ReadDb } from '#core/catalogue/connection';
import { libraryFacts } from '#core/catalogue/facts';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import type { Extras } from '#shared/commands/export';
import { type Site, type SiteItem, withoutItems } from '#shared/site/model';
import { guestShell } from '#shared/site/static';
import { type GuestIndex, type SealedItem, guestPage, indexLocker } from '#shared/site/vault';
import { type Choice, asViewer, audienceOf, choose, maySee, noteHanded, siteOf, thePublic } from '../audience/index.ts';
import { ClearSite, type Order, type Round, writeText } from '../export/index.ts';
import type { GuestRow } from '../guests/index.ts';
import { keep, linkKeys, secretsFor, unlistedFolder } from './keys.ts';
import { type Sealed, sealedParcel } from './seal.ts';

export interface Share {
  choice: Choice;
  site: Site;
}

/** What the public, each guest and each unlisted album is to get. */
export function sharesOf(db: ReadDb, extras: Partial<Extras>) {
  const share = (choice: Choice): Share => ({ choice, site: siteOf(db, choice, extras) });
  const guests = db.all<GuestRow>(sql`SELECT * FROM guest WHERE NOT is_group ORDER BY natural_order(name)`);
  const open = share(choose(db, [thePublic], [], extras.stacks));
  const invited = guests.map((guest) => ({
    id: guest.id,
    ...share(choose(db, [asViewer(db, guest)], [], extras.stacks)),
  }));
  // Anyone who has the address sees it, so it holds only what all of the album's audience may see.
  const unlisted = db.column(sql`SELECT album FROM unlisted`).flatMap((id) => {
    const [first, ...others] = audienceOf(db, id);
    return first ? { id, ...share(choose(db, [first, ...others], [id], extras.stacks)) } : [];
  });
  const inTheClear = new Set(open.choice.items);
  const sealed = new Map<number, { item: SiteItem; guests: number[] }>();
  for (const { id, site } of invited) {
    for (const item of site.items.filter((each) => !inTheClear.has(each.id))) {
      sealed.set(item.id, { item, guests: [...(sealed.get(item.id)?.guests ?? []), id] });
    }
  }
  return { open, invited, unlisted, sealed };
}

/** The whole site as it is to be, with its keys, which are on the disk before anything is sealed with them. */
export class Edition {
  readonly #library: Library;
  readonly #extras: Extras;
  readonly #shares: ReturnType<typeof sharesOf>;
  readonly #keys: Record<'links' | 'items' | 'albums', Map<number, string>>;
  readonly #open: ClearSite;
  readonly #unlisted: ClearSite[];
  readonly #sealed: Record<number, SealedItem> = {};

  constructor(library: Library, extras: Extras) {
    [this.#library, this.#extras] = [library, extras];
    const { open, invited, unlisted, sealed } = (this.#shares = sharesOf(library.db, extras));
    this.#keys = library.gate.record((db) => {
      const links = linkKeys(
        db,
        invited.map(({ id }) => id),
      );
      const held = (guests: number[]) => guests.map((guest) => links.get(guest) ?? '');
      const seeing = (album: number) =>
        [open, ...invited].flatMap(({ choice: { viewers } }) =>
          db.get(sql`SELECT 1 FROM album WHERE id = ${album} AND ${maySee('album', viewers)}`) ? viewers[0].id : [],
        );
      return {
        links,
        items: secretsFor(db, 'item', new Map([...sealed].map(([id, { guests }]) => [id, held(guests)]))),
        albums: secretsFor(db, 'album', new Map(unlisted.map(({ id }) => [id, held(seeing(id))]))),
      };
    });
    this.#open = new ClearSite(open.site);
    this.#unlisted = unlisted.map(
      ({ id, site }) => new ClearSite(site, unlistedFolder(this.#keys.albums.get(id) ?? '')),
    );
  }

  orders(): Order<unknown>[] {
    const { originals } = this.#extras;
    const sealed = [...this.#shares.sealed.values()].map(({ item }): Order<Sealed> => {
      const key = this.#keys.items.get(item.id) ?? '';
      return {
        item,
        parcel: (makings) => sealedParcel(makings, key, originals),
        arrived: (info) => (this.#sealed[item.id] = { key, ...info }),
      };
    });
    return [...[this.#open, ...this.#unlisted].flatMap((clear) => clear.orders(originals)), ...sealed];
  }

  #indexOf({ site: whole }: Share): GuestIndex {
    const { files } = this.#open;
    const ids = whole.items.map(({ id }) => id);
    const own = <Value>(all: Record<number, Value>) =>
      Object.fromEntries(ids.flatMap((id) => (all[id] ? [[id, all[id]]] : [])));
    const site = withoutItems(whole, new Set(ids.filter((id) => !files[id] && !this.#sealed[id])));
    return { format: 1, site, clear: own(files), sealed: own(this.#sealed) };
  }

  async writePages(round: Round): Promise<void> {
    for (const clear of [this.#open, ...this.#unlisted]) await clear.writePages(round);
    await writeText(round, guestPage, guestShell());
    for (const guest of this.#shares.invited) {
      const locker = await indexLocker(this.#keys.links.get(guest.id) ?? '');
      const text = JSON.stringify(this.#indexOf(guest));
      await writeText(round, locker.path, text, () => locker.seal(Buffer.from(text)));
    }
  }

  /** Once it is all in place. */
  record(to: string | null): void {
    const { open, invited } = this.#shares;
    this.#library.gate.record((db) => {
      for (const share of [open, ...invited]) noteHanded(db, share.choice, this.#indexOf(share).site);
      libraryFacts.write(db, 'rolledBack', null);
      keep(db, 'last', {
        to,
        at: new Date().toISOString(),
        links: [...this.#keys.links],
        unlisted: [...this.#keys.albums],
      });
    });
  }
}
