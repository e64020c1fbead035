// The commands that together show all that a library holds. See record.js for how the lines are written.
import { join } from 'node:path';
import { jsonOn } from '../runner.js';
import { objectTypes } from '#shared/fields/definition';
import { settings } from '#shared/settings';
import { openTestLibrary } from '../../library.js';
import { openLink, readerOf } from '../../sites.js';
import { copyOf } from '../releases.js';
import { record } from './record.js';

const each = (list, line) => list.map(line).join('\n');

async function carried(drive) {
  const taxonomies = await jsonOn(drive, 'taxonomy', 'list');
  const videos = await jsonOn(drive, 'list', 'kind:video');
  const chosen = ['owner.name', 'site.title', 'site.address', 'filing.unfiled', 'cache.limit', 'curate.favourites'];
  return `
    list
    trash list kind:clip
    show @tree
    show @beach
    version list @portrait
    stack list
    ${each(videos, ({ id }) => `tape files ${id}`)}
    tape show @tape # -item
    tape sound @tape
    tape dates @tape
    taxonomy list # +.
    ${each(taxonomies, ({ key }) => `term list ${key} --details`)}
    field list
    ${each(objectTypes, (on) => `meta list ${on} ${on === 'item' ? '@beach @picnic @tape @pier' : 1}`)}
    comment list item @clip
    comment list album 1
    album list --details
    guest list
    search list
    list --saved 'Best of all' --count
    list grandma OR weddings --count
    list file.Make:Canon field.tape_no:none --count
    store list # lacks
    similar
    ${each(
      Object.keys(settings).filter((key) => chosen.includes(key) || key.startsWith('filing.')),
      (key) => `config get ${key}`,
    )}`;
}

/** A rebuild does not bring these back. A migration changes the steps' states. */
const uncarried = `
  trash list
  history --limit 1000 # -state
  history @beach # label -state
  history 1 --on album # label -state
  activity --limit 1000
  album tidy-log
  publish links
  export --for Anna --dry-run # bytes
  watch show
  sidecars status`;

async function reviewOf(release) {
  const library = await openTestLibrary(join(copyOf(release), 'library'));
  await library.reviewed();
  const { added } = await library.call('import.confirm');
  const items = await Promise.all(added.map(({ id }) => library.show(id)));
  await library.close();
  return items.map(({ title, date, sha256, terms, albums }) => ({ title, date, sha256, terms, albums }));
}

async function linksOf(drive) {
  const { links, unlisted } = await jsonOn(drive, 'publish', 'links');
  const guests = {};
  for (const [name, link] of Object.entries(links)) {
    const { sealed } = await openLink(readerOf(join(drive, 'site')), link);
    guests[name] = { link, items: Object.keys(sealed).map(Number) };
  }
  return { guests, unlisted };
}

export async function contentOf(release) {
  const drive = copyOf(release);
  return {
    carried: await record(drive, await carried(drive)),
    uncarried: await record(drive, uncarried),
    redone: await record(drive, 'redo\nlist folder:Garden'),
    links: await linksOf(drive),
    review: await reviewOf(release),
  };
}
