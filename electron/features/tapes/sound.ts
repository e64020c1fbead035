import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers, Hooks, Library, LibraryView } from '#core/feature';
import type { Sound, soundCommands } from '#shared/commands/sound';
import { gainsFor } from '#shared/loudness';
import { Refusal, toFailure } from '#shared/refusal';
import { type BadSide, type SoundMends, gainsWithin, otherSide, plainSound, pointNear, withPoint } from '#shared/sound';
import { inMilliseconds } from '#shared/tape';
import { count, formatTime } from '#shared/words';
import { clipsOf, onFrame, refuseTrashed, surveyOf } from '../clips/index.ts';
import { type Source, videoOf, withSource, storeAdjustments } from '../items/index.ts';
import { selectItems } from '../search/index.ts';
import { following, noteWork, titleOf } from './work.ts';

const loudnessOf = (db: ReadDb, { file }: Source) =>
  db.value<string | null>(sql`SELECT loudness FROM tape_work WHERE file = ${file.id}`) ?? null;

/** Listens to the whole tape, unless that has been done. */
async function measure(library: Library, source: Source) {
  if (loudnessOf(library.db, source) !== null) return;
  const job = {
    kind: 'tape.sound',
    label: `Listening to ${titleOf(library, source.tape)}`,
    item: source.tape,
  } as const;
  const loudness = await library.jobs.run(job, (control) =>
    withSource(library, source, (tape) =>
      library.pool.run('loudness', { tape }, following(control, source.file.duration)),
    ),
  );
  library.gate.record((db) => noteWork(db, source, sql`loudness = ${loudness}`));
}

/** A levelled tape that was joined or parted has to be listened to again before its gains can follow its cuts. */
export async function keepLevelled(library: Library, source: Source): Promise<void> {
  if (source.adjustments.gains) await measure(library, source);
}

/** `level` says whether it is to be levelled, and the gains are then worked out afresh. */
function storeSound(tx: Tx, tape: number, changes: Partial<Omit<SoundMends, 'gains'>>, level?: boolean): boolean {
  const source = videoOf(tx, tape);
  const { channel = source.adjustments.channel, sync = source.adjustments.sync } = changes;
  const loudness = loudnessOf(tx, source);
  let { gains } = source.adjustments;
  if (!(level ?? gains)) gains = null;
  else if (loudness !== null) gains = gainsFor(loudness, clipsOf(tx, tape).clips, { channel, sync, gains });
  return storeAdjustments(tx, tape, { channel, sync, gains });
}

/** For a tape that has got another capture, whose faults are its own. */
export const forgetMends = (tx: Tx, tape: number) => storeAdjustments(tx, tape, { ...plainSound, levels: null });

function describeSound(library: LibraryView, id: number): Sound {
  const { tape, adjustments, file } = videoOf(library.db, id);
  const { channel, sync, gains } = adjustments;
  const { clips } = clipsOf(library.db, tape);
  const parts = clips.length > 0 ? clips : [{ id: tape, start: 0, end: file.duration ?? Infinity }];
  const levelled =
    gains &&
    parts.map((part) => ({
      id: part.id,
      title: titleOf(library, part.id),
      decibels: gainsWithin(gains, part)[0]?.decibels ?? 0,
    }));
  return { channel, sync, levelled };
}

const findBadSide = (library: LibraryView, source: Source, signal?: AbortSignal) =>
  withSource(library, source, (tape) => library.pool.run('badSide', { tape }, { signal }));

const noteChecked = (library: Library, source: Source) =>
  library.gate.record((db) => noteWork(db, source, sql`sides_checked = 1`));

/** Once for each capture, so that it stays undone and never overrules the user. */
export async function checkSides(library: Library, source: Source, signal?: AbortSignal): Promise<BadSide | null> {
  const { db, gate } = library;
  const settled = () =>
    videoOf(db, source.tape).adjustments.channel !== 'both' ||
    Boolean(db.value(sql`SELECT sides_checked FROM tape_work WHERE file = ${source.file.id}`));
  if (settled()) return null;
  const bad = await findBadSide(library, source, signal);
  if (settled()) return null;
  if (bad) {
    gate.change(
      (tx) => storeSound(tx, source.tape, { channel: otherSide(bad) }),
      () => `Used the ${otherSide(bad)} side of the sound of ${titleOf(library, source.tape)} for both`,
    );
  }
  noteChecked(library, source);
  return bad;
}

export const soundHandlers: Handlers<typeof soundCommands> = {
  'sound.get': (library, { id }) => describeSound(library, id),
  'sound.badSide': (library, { id }) => findBadSide(library, videoOf(library.db, id)),
  async 'sound.check'(library, { id }) {
    const source = videoOf(library.db, id);
    const bad = await checkSides(library, source);
    await keepLevelled(library, source);
    return bad;
  },
  'sound.waveform': (library, { id, ...stretch }) =>
    withSource(library, videoOf(library.db, id), (tape) =>
      library.pool.run('waveform', { tape, ...stretch }, { urgent: true }),
    ),

  async 'sound.edit'(library, { id, channel, level, remove = [], points = [] }) {
    const source = videoOf(library.db, id);
    const title = titleOf(library, source.tape);
    refuseTrashed(library.db, source.tape);
    const adds = points.length > 0 || level || (channel ?? 'both') !== 'both';
    const survey = adds ? await surveyOf(library, source) : null;
    if (survey && !survey.hasSound) throw new Refusal('impossible', `“${title}” has no sound.`);
    const placed = survey
      ? points.map(({ at, delay }) => ({ at: onFrame(survey, at), delay: inMilliseconds(delay) || 0 }))
      : [];
    const crowded = placed.find((point, i) => pointNear(placed.slice(0, i), point.at));
    if (crowded) {
      throw new Refusal('usage', `Two sync points are at about ${formatTime(crowded.at)}. Keep them a second apart.`);
    }
    if (level) await measure(library, source);

    function edit(tx: Tx) {
      const was = videoOf(tx, source.tape).adjustments.sync;
      const going = remove === 'all' ? was : remove.map((at) => pointNear(was, at) ?? noPointAt(at));
      const sync = placed.reduce(
        withPoint,
        was.filter((point) => !going.includes(point)),
      );
      storeSound(tx, source.tape, { channel, sync }, level);
    }
    const onlySync = placed.length > 0 && channel === undefined && level === undefined;
    library.gate.change(edit, () =>
      onlySync ? `Set ${count(placed.length, 'sync point')} on ${title}` : `Changed the sound of ${title}`,
    );
    if (channel) noteChecked(library, source);
    return describeSound(library, source.tape);
  },

  async 'sound.level'(library, { selection, level }) {
    const { db, gate } = library;
    const tapes = db.column(sql`SELECT DISTINCT ifnull(clip.tape, id) FROM item LEFT JOIN clip ON clip.item = id
      WHERE id IN ${among(selectItems(db, selection))} AND kind <> 'photo' AND NOT trashed`);
    if (tapes.length === 0) throw new Refusal('usage', 'There is no video among them.');
    const failed: { id: number; reason: string }[] = [];
    for (const id of level ? tapes : []) {
      await measure(library, videoOf(db, id)).catch((error: unknown) => {
        if (toFailure(error).code === 'cancelled') throw error;
        failed.push({ id, reason: toFailure(error).message });
      });
    }
    const heard = level ? tapes.filter((id) => loudnessOf(db, videoOf(db, id))) : tapes;
    return gate.change(
      (tx) => ({ changed: heard.filter((id) => storeSound(tx, id, {}, level)).length, failed }),
      ({ changed }) => `${level ? 'Levelled' : 'Stopped levelling'} the loudness of ${count(changed, 'video')}`,
    );
  },
};

function noPointAt(at: number): never {
  throw new Refusal('not-found', `There is no sync point at ${formatTime(at)}.`);
}

const recut = (tape: string) => `INSERT INTO recut_tape SELECT item FROM tape, gate
  WHERE item = ${tape} AND step > 0 AND json_type(adjustments, '$.gains') = 'array' ON CONFLICT DO NOTHING;`;

/** The gains of a levelled tape follow its cuts, within the step that moves them. */
export const soundHooks: Hooks = {
  triggers: `CREATE TEMP TABLE recut_tape (id INTEGER PRIMARY KEY);
    CREATE TEMP TRIGGER level_new_clip AFTER INSERT ON clip BEGIN ${recut('new.tape')} END;
    CREATE TEMP TRIGGER level_moved_clip AFTER UPDATE OF start, "end" ON clip BEGIN ${recut('new.tape')} END;
    CREATE TEMP TRIGGER level_gone_clip AFTER DELETE ON clip BEGIN ${recut('old.tape')} END;
    CREATE TEMP TRIGGER level_trashed_clip AFTER UPDATE OF trashed ON item WHEN new.kind = 'clip' BEGIN
      ${recut('(SELECT tape FROM clip WHERE clip.item = new.id)')}
    END;`,
  follow(tx) {
    const ids = tx.column(sql`DELETE FROM recut_tape RETURNING id`);
    if (ids.length === 0) return;
    for (const tape of tx.column(sql`SELECT id FROM item WHERE id IN ${among(ids)} AND NOT trashed`)) {
      storeSound(tx, tape, {});
    }
  },
};
