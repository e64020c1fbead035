// Fills the sample by the commands that a user would give. Each can be given again, after a making that was cut short.
import { join } from 'node:path';
import type { Library } from '#core/feature';
import type { JobControl } from '#core/jobs';
import { type Input, type Output, commands } from '#shared/commands/index';
import { Refusal } from '#shared/refusal';
import { albumHandlers } from '../albums/index.ts';
import { audienceHandlers } from '../audience/index.ts';
import { guestHandlers } from '../guests/index.ts';
import { importFiles } from '../import/index.ts';
import { itemHandlers } from '../items/index.ts';
import { mapHandlers } from '../map/index.ts';
import { stackHandlers } from '../stacks/index.ts';
import { tapeHandlers } from '../tapes/index.ts';
import { type Photo, type PhotoName, album, group, photos, tape } from './contents.ts';

export interface Making {
  library: Library;
  job: JobControl;
  /** Where files are drawn, before they are imported. */
  scratch: string;
}

function caller({ library, job }: Making) {
  const handlers = {
    ...albumHandlers,
    ...audienceHandlers,
    ...guestHandlers,
    ...itemHandlers,
    ...mapHandlers,
    ...stackHandlers,
    ...tapeHandlers,
  };
  return async <Name extends keyof typeof handlers>(name: Name, input: Input<Name>): Promise<Output<Name>> => {
    if (job.signal.aborted) throw new Refusal('cancelled', 'The sample was not finished.');
    // The table ties each name to its handler's input, which the compiler cannot follow through a union.
    const handler = handlers[name] as (library: Library, input: unknown) => Output<Name> | Promise<Output<Name>>;
    return handler(library, commands[name].input.parse(input));
  };
}

const say = ({ job }: Making, label: string, percent: number) =>
  job.report({ label, done: Math.round(percent), total: 100, fraction: percent / 100 });

/** Gives the way to find each file's item. */
async function bringIn({ library }: Making, paths: string[]) {
  const { added, duplicates, failed, skipped } = await importFiles(library, { paths, changes: {} });
  return (path: string): number => {
    const found = [...added, ...duplicates].find(({ file }) => file === path);
    if (found) return found.id;
    throw new Refusal('unreadable', `The sample could not be made. ${[...failed, ...skipped][0]?.reason ?? ''}`);
  };
}

const termsOf = (taxonomy: string, paths: string[] = []) => paths.map((path) => ({ taxonomy, path }));

export async function addPhotos(making: Making): Promise<void> {
  const call = caller(making);
  const each = (Object.entries(photos) as [PhotoName, Photo][]).map(([name, photo], n) => ({
    ...photo,
    name,
    path: join(making.scratch, `scan-${String(n + 1).padStart(3, '0')}.jpg`),
  }));
  let drawn = 0;
  await Promise.all(
    each.map(async ({ draw, path }) => {
      await making.library.pool.run('drawPicture', { svg: draw(), to: path }, { signal: making.job.signal });
      say(making, 'Drawing the photos', (30 * ++drawn) / each.length);
    }),
  );

  say(making, 'Filing the photos', 35);
  const idOf = await bringIn(
    making,
    each.map(({ path }) => path),
  );
  const ids = Object.fromEntries(each.map(({ name, path }) => [name, idOf(path)])) as Record<PhotoName, number>;
  for (const { name, title, description, date, rating, folder, tags, people, position } of each) {
    const add = [...termsOf('tag', tags), ...termsOf('person', people)];
    const selection = { ids: [ids[name]] };
    await call('items.edit', { selection, title, description, date, rating, folder, add });
    if (position) await call('positions.set', { selection, at: position });
  }
  if ((await call('stacks.list', {})).length === 0)
    await call('stacks.pair', { selection: { ids: [ids.sunflowers, ids.back] } });

  say(making, 'Making the album', 55);
  const guests = await call('guests.list', {});
  for (const name of group.members.filter((member) => !guests.some((guest) => guest.name === member))) {
    await call('guests.add', { name, groups: [group.name] });
  }
  await call('albums.put', { name: album.name, selection: { ids: album.photos.map((name) => ids[name]) } });
  await call('albums.edit', {
    album: album.name,
    date: album.date,
    cover: ids.castle,
    story: album.story(ids),
    guests: [group.name],
  });
  await call('audience.shareItems', { album: album.name });
}

export async function addTape(making: Making): Promise<void> {
  const call = caller(making);
  const { title, folder, date, seconds, scenes } = tape;
  const path = join(making.scratch, 'tape-01.mp4');
  const shots = scenes.map(({ draw, notes }) => ({ svg: draw(), seconds, notes }));
  say(making, 'Filming the tape', 60);
  await making.library.pool.run('drawTape', { shots, to: path }, { signal: making.job.signal });

  say(making, 'Finding its scenes', 80);
  const id = (await bringIn(making, [path]))(path);
  await call('items.edit', { selection: { ids: [id] }, title, folder, date });
  for (const { id: clip, clip: stretch } of await call('tapes.split', { id, detail: 1 })) {
    const scene = stretch && scenes[Math.floor((stretch.start + stretch.end) / 2 / seconds)];
    if (scene) await call('items.edit', { selection: { ids: [clip] }, title: scene.title, date: scene.date });
  }
}
