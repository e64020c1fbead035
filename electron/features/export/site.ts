import { readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Refusal } from '#shared/refusal';
import { staticFiles } from '#shared/site/static';
import { type ItemFiles, type Site, type SiteFiles, withoutItems } from '#shared/site/model';
import { digestOf } from './copies.ts';
import { writeInto } from './delivery.ts';
import { siteParcel } from './parcels.ts';
import type { Order, Round } from './round.ts';

/** The gallery's script and style sheet are built beside the other bundles. */
const built = (name: string) =>
  readFileSync(join(dirname(process.env.HOMEREEL_WORKER || fileURLToPath(import.meta.url)), name), 'utf8');

/** A site that is in the clear, in the folder `root` of the destination. */
export class ClearSite {
  readonly files: SiteFiles = {};
  readonly #site: Site;
  readonly #root: string;

  constructor(site: Site, root = '') {
    [this.#site, this.#root] = [site, root];
  }

  orders(originals: boolean): Order<ItemFiles>[] {
    return this.#site.items.map((item) => ({
      item,
      parcel: (makings) => siteParcel(makings, this.#root, originals),
      arrived: (files) => (this.files[item.id] = files),
    }));
  }

  /** Once the orders are fulfilled. Returns the site as it was written, without what failed. */
  async writePages(round: Round): Promise<Site> {
    const site = withoutItems(this.#site, new Set(this.#site.items.flatMap(({ id }) => (this.files[id] ? [] : id))));
    const assets = { 'assets/gallery.js': built('gallery.js'), 'assets/gallery.css': built('gallery.css') };
    for (const [path, text] of [...Object.entries(assets), ...staticFiles(site, this.files)]) {
      await writeText(round, posix.join(this.#root, path), text);
    }
    return site;
  }
}

/** `seal` turns it into what is written. A page that someone has edited stays, and is reported. */
export async function writeText(
  round: Round,
  path: string,
  text: string,
  seal?: () => Promise<Uint8Array>,
): Promise<void> {
  const make = async (folder: string) => {
    writeInto(folder, path, seal ? await seal() : text);
    return { paths: [path], info: null };
  };
  await round.delivery.deliver({ id: digestOf(path, text), make }).catch((error: unknown) => {
    if (!(error instanceof Refusal) || error.code !== 'exists') throw error;
    round.warnings.add(error.message);
  });
}
