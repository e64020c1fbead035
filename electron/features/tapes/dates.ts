// The dates that a tape's stamps offer, and accepting them.
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Library } from '#core/feature';
import type { DateOffer, DatedScene, TapeDates } from '#shared/commands/tapes';
import { Refusal } from '#shared/refusal';
import { type DateOrder, type Offer, isAmbiguous, offerFor, orderShown } from '#shared/stamps';
import type { Scene } from '#shared/tape';
import { count } from '#shared/words';
import { clipsOf, dater, findingsOf, refuseTrashed } from '../clips/index.ts';
import { type ItemDate, type Source, editItems } from '../items/index.ts';
import { titleOf } from './work.ts';

function stampsOf(db: ReadDb, source: Source, findings = findingsOf(db, source)) {
  const stamps = findings?.stamps ?? [];
  const answer = db.value<DateOrder | null>(sql`SELECT date_order FROM tape WHERE item = ${source.tape}`);
  return { stamps, order: answer ?? orderShown(stamps), answered: Boolean(answer) };
}

/** A date on the offered day, or within the offered range, may say more than the offer does. */
function agrees(date: string | null | undefined, offer: Offer) {
  if (!date || !offer.date) return false;
  const day = /^[\d-]{10}(?=T|$)/.exec(date)?.[0];
  return date === offer.date || (day !== undefined && day >= offer.date.slice(0, 10) && day <= offer.date.slice(-10));
}

/** A stamp outweighs a camera's clock that disagrees, which is then that of the deck that made the copy. */
export function datedScenes(db: ReadDb, source: Source, scenes: Scene[]): DatedScene[] {
  const { stamps, order } = stampsOf(db, source);
  const recorded = dater(db, source);
  return scenes.map((scene) => {
    const date = recorded(scene)?.date ?? null;
    const offer = offerFor(stamps, order, scene);
    return offer?.date && !agrees(date, offer)
      ? { ...scene, date: offer.date, dateFrom: offer.from }
      : { ...scene, date };
  });
}

const dateOf = (db: ReadDb, id: number) =>
  db.get<Pick<ItemDate, 'date' | 'source'>>(sql`SELECT date, date_source AS source FROM item WHERE id = ${id}`);

/** A caller that has read the tape's findings and clips already passes them. */
export function datesOf(
  db: ReadDb,
  source: Source,
  findings = findingsOf(db, source),
  clips = clipsOf(db, source.tape).clips,
): TapeDates {
  const { stamps, order, answered } = stampsOf(db, source, findings);
  const offers = (stamps.length > 0 ? clips : []).flatMap(({ id, start, end }): DateOffer[] => {
    const offer = offerFor(stamps, order, { start, end });
    if (!offer) return [];
    const own = dateOf(db, id);
    const isUsers = own?.date && own.source !== 'camera' && own.source !== 'stamp';
    // A clip that was cut from a stamped one, or joined to one, has its date from other stamps than its own.
    const isStale = own?.source === 'stamp' && own.date !== offer.date && offer.from === 'stamp';
    const state = agrees(own?.date, offer) && !isStale ? 'accepted' : isUsers ? 'other' : 'open';
    return [{ clip: id, start, end, ...offer, state }];
  });
  return { order, answered, ambiguous: stamps.find(isAmbiguous) ?? null, offers };
}

const give = (tx: Tx, clip: number, date: string | null) =>
  editItems(tx, [clip], { when: { date, offset: null, source: 'stamp' } });

function offersNamed(offers: DateOffer[], clips: number[]) {
  return [...new Set(clips)].map((clip) => {
    const offer = offers.find((each) => each.clip === clip);
    if (!offer) throw new Refusal('not-found', `This tape’s stamps offer item ${clip} no date.`);
    if (!offer.date) throw new Refusal('usage', 'First say whether this tape’s stamps put the day or the month first.');
    return offer;
  });
}

export function acceptDates(library: Library, source: Source, clips?: number[]) {
  refuseTrashed(library.db, source.tape);
  const { offers } = datesOf(library.db, source);
  const chosen = clips
    ? offersNamed(offers, clips).filter(({ state }) => state !== 'accepted')
    : offers.filter(({ state, date }) => state === 'open' && date);
  if (chosen.length > 0) {
    library.gate.change(
      (tx) => chosen.forEach(({ clip, date }) => give(tx, clip, date)),
      () => `Dated ${count(chosen.length, 'clip')} from the date stamps`,
    );
  }
  return { changed: chosen.length };
}

export function setDateOrder(library: Library, source: Source, order: DateOrder | null): void {
  refuseTrashed(library.db, source.tape);
  const before = datesOf(library.db, source);
  if ((before.answered ? before.order : null) === order) return;
  library.gate.change(
    (tx) => {
      tx.run(sql`INSERT INTO tape (item, date_order) VALUES (${source.tape}, ${order})
        ON CONFLICT DO UPDATE SET date_order = excluded.date_order`);
      const { offers } = datesOf(tx, source);
      for (const { clip, state, date } of before.offers) {
        const now = offers.find((offer) => offer.clip === clip)?.date ?? null;
        if (state === 'accepted' && now !== date && dateOf(tx, clip)?.source === 'stamp') give(tx, clip, now);
      }
    },
    () => `Set the order of day and month in ${titleOf(library, source.tape)}`,
  );
}
