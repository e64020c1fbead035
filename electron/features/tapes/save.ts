import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Library } from '#core/feature';
import { isOffloaded } from '#core/files/copies';
import { freePath } from '#core/files/disk';
import type { JobControl } from '#core/jobs';
import { losslessExtension } from '#shared/clips';
import type { Saved } from '#shared/commands/tapes';
import type { Item } from '#shared/item';
import { slug } from '#shared/paths/index';
import { Refusal, toFailure } from '#shared/refusal';
import { describeSideMended } from '#shared/sound';
import { count, formatDuration } from '#shared/words';
import type { TapeFile } from '../../workers/tasks.ts';
import { clipAt, clipsOf, later, onShownFrame, surveyOf } from '../clips/index.ts';
import { importFiles } from '../import/index.ts';
import { readItem, readItems, withSource, videoOf } from '../items/index.ts';
import { withOriginal } from '../stores/index.ts';
import { termRefs } from '../terms/index.ts';
import { checkSides } from './sound.ts';
import { following } from './work.ts';

async function saveOne(library: Library, item: Item, to: string, lossless: boolean, job: JobControl): Promise<Saved> {
  // What keeps it from being listened to will stop the save too, which says why.
  const bad = lossless ? null : await checkSides(library, videoOf(library.db, item.id), job.signal).catch(() => null);
  const source = videoOf(library.db, item.id);
  const ids = source.clip ? [] : clipsOf(library.db, item.id).clips.map(({ id }) => id);
  const chapters = readItems(library, ids).flatMap(({ clip, title }) =>
    clip ? { start: clip.start, end: clip.end, title } : [],
  );
  const { title, description, date, offset } = item;
  const task = {
    stretch: source.clip,
    to,
    lossless,
    caption: { title, description, date, offset },
    chapters,
  };
  const write = (tape: TapeFile) => library.pool.run('save', { tape, ...task }, following(job, item.duration));
  const failed = `Cannot save “${title}” as ${to}.`;
  const saved = await (lossless
    ? withOriginal(library, source, job.signal, write, failed)
    : withSource(library, source, write, failed));
  const second =
    isOffloaded(library.db, source.file.id) && 'It was made from the playable copy, since the original is offloaded.';
  return {
    id: item.id,
    file: to,
    ...saved,
    note: [saved.note, bad && describeSideMended(bad), second].filter(Boolean).join(' ') || null,
  };
}

export function save(library: Library, id: number, to: string, lossless: boolean): Promise<Saved> {
  const item = readItem(library, id);
  return library.jobs.run({ kind: 'tape.save', label: `Saving ${item.title}`, item: id }, (job) =>
    saveOne(library, item, resolve(to), lossless, job),
  );
}

/** By date first, so that they are in order on a television. */
function freeName(folder: string, item: Item, extension: string): string {
  const stem = [item.date && slug(item.date.slice(0, 10), ''), slug(item.title, 'clip')].filter(Boolean).join('-');
  return freePath(join(folder, stem + extension));
}

export function saveAll(library: Library, ids: number[], folder: string, lossless: boolean) {
  const items = [...new Set(ids)].map((id) => readItem(library, id));
  const seconds = (some: Item[]) => some.reduce((sum, { duration }) => sum + (duration ?? 0), 0);
  return library.jobs.run({ kind: 'tape.save', label: `Saving ${count(items.length, 'video')}` }, async (job) => {
    const outcome = { saved: [] as Saved[], failed: [] as { id: number; reason: string }[] };
    mkdirSync(folder, { recursive: true });
    for (const [done, item] of items.entries()) {
      const report: JobControl['report'] = ({ fraction }) => {
        const through = seconds(items.slice(0, done)) + fraction * (item.duration ?? 0);
        job.report({ done, total: items.length, fraction: through / (seconds(items) || 1) });
      };
      try {
        const to = freeName(resolve(folder), item, lossless ? losslessExtension(item) : '.mp4');
        outcome.saved.push(await saveOne(library, item, to, lossless, { ...job, report }));
      } catch (error) {
        if (job.signal.aborted)
          throw new Refusal('cancelled', `Saving was cancelled after ${count(outcome.saved.length, 'video')}.`);
        outcome.failed.push({ id: item.id, reason: toFailure(error).message });
      }
    }
    return outcome;
  });
}

export async function saveFrame(library: Library, id: number, time: number): Promise<{ id: number }> {
  const source = videoOf(library.db, id);
  const at = onShownFrame(await surveyOf(library, source), time);
  const { clips } = clipsOf(library.db, source.tape);
  const clip = clipAt(clips, at);
  const from = readItem(library, clip?.id ?? source.tape);
  const into = at - (clip?.start ?? 0);
  // Between the clips of a tape there is only the tape's date, which may be the capture's.
  const date = clip || clips.length === 0 ? later(from.date, from.dateSource === 'typed' ? 0 : into) : null;
  const folder = mkdtempSync(join(tmpdir(), 'homereel-frame-'));
  try {
    const to = join(folder, `${slug(from.title, 'frame')}.jpg`);
    await withSource(library, source, (tape) =>
      library.pool.run('frame', { tape, at, size: 'full', to }, { urgent: true }),
    );
    const changes = {
      title: `${from.title} at ${formatDuration(into)}`,
      date: date && `${date}${from.offset ?? ''}`,
      audience: 'private' as const,
      add: termRefs(from.terms),
    };
    const { added, duplicates, failed } = await importFiles(library, { paths: [to], changes });
    const [photo] = [...added, ...duplicates];
    if (!photo) throw new Refusal('unreadable', `The frame could not be kept. ${failed[0]?.reason ?? ''}`);
    return { id: photo.id };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
