import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join } from 'node:path';
import { among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { TidyEntry, TidyStep } from '#shared/commands/stories';
import { formatDate } from '#shared/dates/index';
import { slug, stemOf } from '#shared/paths/index';
import { Refusal, toFailure } from '#shared/refusal';
import { embeddedIn } from '#shared/site/model';
import { embedText, embeddedItem } from '#shared/story/embeds';
import { storyParts } from '#shared/story/parts';
import { picturesIn, replacePictures } from '#shared/story/pictures';
import { cutText } from '#shared/words';
import { editAlbum } from '../albums/index.ts';
import { importFiles, withOldAddresses } from '../import/index.ts';
import { editItems, itemsAt } from '../items/index.ts';
import { readSetting } from '../settings/index.ts';
import { isAtHome } from './address.ts';
import { fetchPicture } from './fetch.ts';
import { decoded, itemsAtHome, localPaths } from './locate.ts';

export type Finding = Omit<TidyEntry, 'album' | 'at'>;
type Outcome = Pick<Finding, 'step' | 'item' | 'note'>;

export interface Tidying {
  library: Library;
  steps: Record<TidyStep, boolean>;
  base?: string;
  signal: AbortSignal;
}

/** A picture in a story has not been looked over, so no tag in it makes it public. */
async function importOne(library: Library, step: TidyStep, path: string): Promise<Outcome> {
  const { added, duplicates, failed, skipped } = await importFiles(library, {
    paths: [path],
    changes: { audience: 'private' },
  });
  const item = [...added, ...duplicates][0]?.id ?? null;
  const note = added.length > 0 ? 'Imported and embedded.' : 'It was in the library already, and is now embedded.';
  return { step, item, note: item ? note : ([...failed, ...skipped][0]?.reason ?? 'It could not be imported.') };
}

async function fetchOne({ library, signal }: Tidying, url: URL): Promise<Outcome> {
  const folder = mkdtempSync(join(tmpdir(), 'homereel-story-'));
  try {
    const name = basename(decoded(url.pathname));
    const to = join(
      folder,
      slug(stemOf(name), 'picture') + (/^\.\w{1,5}$/.test(extname(name)) ? extname(name) : '.jpg'),
    );
    await fetchPicture(url.href, to, {
      signal,
      allows: readSetting(library.db, 'story.privateAddresses') ? () => true : undefined,
    });
    return await importOne(library, 'remote', to);
  } catch (error) {
    const { code, message } = toFailure(error);
    if (code === 'cancelled') throw error;
    return { step: 'remote', item: null, note: message };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const inLibrary = ([item, ...others]: number[]): Outcome =>
  others.length > 0
    ? { step: 'library', item: null, note: 'Several items have a file of that name. Choose one with the picker.' }
    : { step: 'library', item: item ?? null, note: 'Found in the library, and embedded.' };

/** Undefined where the step that would see to it is switched off. */
async function settle(tidying: Tidying, address: string): Promise<Outcome | undefined> {
  const { library, steps, base } = tidying;
  if (/^https?:\/\//i.test(address) && URL.canParse(address)) {
    const url = new URL(address);
    const own = isAtHome(url, readSetting(library.db, 'story.homeDomains')) ? itemsAtHome(library, url) : [];
    if (own.length > 0) return steps.library ? inLibrary(own) : undefined;
    return steps.remote
      ? fetchOne(tidying, url)
      : { step: 'remote', item: null, note: 'Fetching is switched off, so it stays a link.' };
  }
  const paths = /^(?!file:)[a-z][\w+.-]+:/i.test(address) ? [] : localPaths(library, address, base);
  const own = paths.map((path) => itemsAt(library, path)).find((items) => items.length > 0);
  if (own) return steps.library ? inLibrary(own) : undefined;
  if (!steps.local) return undefined;
  const file = paths.find((path) => statOf(path)?.isFile());
  return file
    ? importOne(library, 'local', file)
    : { step: 'local', item: null, note: 'There is no such file on this computer.' };
}

export async function tidyStory(tidying: Tidying, id: number): Promise<Finding[]> {
  const { db, gate } = tidying.library;
  const read = () =>
    db.get<{ name: string; story: string | null; date: string | null }>(sql`SELECT * FROM album WHERE id = ${id}`);
  const findings: Finding[] = [];
  const items = new Map<string, number>();
  const movedIn = (story: string) =>
    tidying.steps.library ? withOldAddresses(db, story) : { story, found: new Map<string, number>() };
  const { story: first, found } = movedIn(read()?.story ?? '');
  for (const [address, item] of found) findings.push({ ...inLibrary([item]), address, done: true });
  for (const address of new Set(picturesIn(first).map((picture) => picture.address))) {
    if (tidying.signal.aborted) throw new Refusal('cancelled', 'Tidying was cancelled.');
    const outcome = embeddedItem(address) === null ? await settle(tidying, address) : undefined;
    if (outcome) findings.push({ ...outcome, address: cutText(address, 2_000), done: outcome.item !== null });
    if (outcome?.item) items.set(address, outcome.item);
  }

  // It may have been edited or deleted meanwhile.
  const { name = '', story: old = null, date = null } = read() ?? {};
  if (old === null) return findings;
  const story = replacePictures(movedIn(old).story, ({ alt, address }) =>
    items.has(address) ? embedText(items.get(address) ?? 0, alt) : undefined,
  );
  gate.change(
    (tx) => {
      editAlbum(tx, id, { story });
      if (!tidying.steps.dates || date === null) return;
      const undated = tx.column(
        sql`SELECT id FROM item WHERE date IS NULL AND id IN ${among(embeddedIn(storyParts(story)))}`,
      );
      editItems(tx, undated, { when: { date, offset: null, source: 'typed' } });
      const note = `It had no date, and took the album’s: ${formatDate(date)}.`;
      findings.push(...undated.map((item): Finding => ({ step: 'dates', done: true, address: null, item, note })));
    },
    () => `Tidied the story of ${name}`,
  );
  return findings;
}
