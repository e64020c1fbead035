import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { LibraryView } from '#core/feature';
import { without } from '#shared/clips';
import { limits, narrowestOf } from '#shared/item';
import { Refusal } from '#shared/refusal';
import type { Stretch, Survey } from '#shared/tape';
import { cutText } from '#shared/words';
import { putInAlbum } from '../albums/index.ts';
import { moveComments } from '../comments/index.ts';
import { mergeValues } from '../fields/index.ts';
import { type Source, editItems, readItem, readItems } from '../items/index.ts';
import { addTerm, termRefs } from '../terms/index.ts';
import { restoreItems } from '../trash/index.ts';
import * as rows from './rows.ts';
import { cutInTwo } from './split.ts';
import { dater, findingsOf, onFrame, onShownFrame } from './timeline.ts';

/** Returns the clip that starts at the cut. */
export function cut(tx: Tx, source: Source, survey: Survey, time: number): number {
  const at = onShownFrame(survey, time);
  const clipThere = () => rows.clipAt(rows.clipsOf(tx, source.tape).clips, at);
  if (!clipThere()) {
    const id = putBack(tx, source, survey, at);
    // The first cut of a tape must not keep its scenes from being found.
    const untouched = tx.count(sql`SELECT count(*) FROM clip WHERE tape = ${source.tape} AND as_found IS NULL`) === 1;
    if (untouched && !findingsOf(tx, source)) rows.markAsFound(tx, [id]);
  }
  const clip = clipThere() as rows.ClipRow;
  const id = clip.start === at ? clip.id : cutInTwo(tx, clip, at, dater(tx, source));
  rows.renumber(tx, source.tape);
  return id;
}

export function putBack(tx: Tx, source: Source, survey: Survey, time: number): number {
  const at = onShownFrame(survey, time);
  const { clips, leftOut } = rows.clipsOf(tx, source.tape);
  const there = rows.clipAt(clips, at);
  if (there) return there.id;
  const gapIn = (whole: Stretch, holes: Stretch[]) =>
    without(whole, holes).find(({ start, end }) => start <= at && at < end) ?? whole;
  const trashed = rows.clipAt(leftOut, at);
  let id;
  if (trashed) {
    id = trashed.id;
    restoreItems(tx, [id]);
    rows.setStretch(tx, id, gapIn(trashed, clips));
  } else {
    const gap = gapIn({ start: 0, end: onFrame(survey, survey.duration) }, [...clips, ...leftOut]);
    id = rows.createClip(tx, source.tape, gap, dater(tx, source)(gap));
  }
  rows.renumber(tx, source.tape);
  return id;
}

/** Nothing that was typed into any of them is dropped, but for a second title or date. */
export function join(tx: Tx, library: LibraryView, ids: number[]): { id: number; joined: number } {
  const { clips } = rows.clipAmongOthers(tx, ids[0] ?? 0);
  const places = ids.map((id) => {
    const place = clips.findIndex((clip) => clip.id === id);
    if (place >= 0) return place;
    rows.clipAmongOthers(tx, id);
    throw new Refusal('usage', 'Only clips of one tape can be joined.');
  });
  const run = clips.slice(Math.min(...places), Math.max(...places) + 1);
  const items = readItems(
    library,
    run.map(({ id }) => id),
  );
  const [first, ...rest] = run as [rows.ClipRow, ...rows.ClipRow[]];
  const stretch = { start: first.start, end: Math.max(...run.map(({ end }) => end)) };
  const dated = items.find(({ dateSource }) => dateSource === 'typed') ?? items.find(({ date }) => date);
  const descriptions = new Set(items.flatMap(({ description }) => description ?? []));
  // Footage that was left out is nobody's to see until the user says so.
  const takesInMore = without(stretch, run).length > 0;
  const { audience, guests } = takesInMore ? { audience: 'private' as const, guests: [] } : narrowestOf(items);
  editItems(tx, [first.id], {
    title: items.find((_, index) => run[index]?.named)?.title,
    description: cutText([...descriptions].join('\n\n'), limits.description),
    when: dated && { date: dated.date, offset: dated.offset, source: dated.dateSource },
    rating: items.find(({ rating }) => rating !== null)?.rating,
    audience,
    guests,
    removeGuests: items[0]?.guests.filter((guest) => !guests.includes(guest)),
  });
  for (const term of items.flatMap(({ terms }) => termRefs(terms))) addTerm(tx, [first.id], term);
  const others = rest.map(({ id }) => id);
  mergeValues(tx, 'item', others, first.id);
  moveComments(tx, others, first.id);
  for (const album of new Set(items.flatMap(({ albums }) => albums))) putInAlbum(tx, album, [first.id]);
  rows.deleteClips(tx, others);
  rows.setStretch(tx, first.id, stretch);
  // Even if it looks as it was found, the user has said that this is one clip.
  tx.run(sql`UPDATE clip SET as_found = NULL WHERE item = ${first.id}`);
  rows.renumber(tx, first.tape);
  return { id: first.id, joined: run.length };
}

/** A boundary stops a frame short of swallowing a neighbour. */
export function trim(tx: Tx, id: number, survey: Survey, asked: Partial<Stretch>): Stretch {
  const { clip, clips } = rows.clipAmongOthers(tx, id);
  const [before, after] = [clips[clips.indexOf(clip) - 1], clips[clips.indexOf(clip) + 1]];
  const frame = 1 / survey.frameRate;
  const earliest = before ? before.start + frame : 0;
  const latest = after ? after.end - frame : survey.duration;
  const start = asked.start === undefined ? clip.start : onFrame(survey, Math.max(earliest, asked.start));
  const end = asked.end === undefined ? clip.end : onFrame(survey, Math.min(latest, asked.end));
  if (end <= start) throw new Refusal('usage', 'A clip must end after it starts.');
  if (before && start !== clip.start && (before.end === clip.start || before.end > start)) {
    rows.setStretch(tx, before.id, { start: before.start, end: start });
  }
  if (after && end !== clip.end && (after.start === clip.end || after.start < end)) {
    rows.setStretch(tx, after.id, { start: end, end: after.end });
  }
  rows.setStretch(tx, id, { start, end });
  return { start, end };
}

export function carry(tx: Tx, library: LibraryView, id: number, what: string[], through?: number): number {
  const { clip, clips } = rows.clipAmongOthers(tx, id);
  const last = through === undefined ? clips.length : clips.findIndex((each) => each.id === through);
  if (last < clips.indexOf(clip)) throw new Refusal('usage', `Item ${through} is not a later clip of that tape.`);
  const following = clips.slice(clips.indexOf(clip) + 1, last + 1).map((each) => each.id);
  const { date, offset, terms } = readItem(library, id);
  return editItems(tx, following, {
    when: date !== null && what.includes('date') ? { date, offset, source: 'typed' } : undefined,
    add: termRefs(terms).filter(({ taxonomy }) => what.includes(taxonomy)),
  });
}
