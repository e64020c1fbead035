import type { DateOffer, DatedScene, Tape, TapeSummary } from '#shared/commands/tapes';
import type { Item, Json } from '#shared/item';
import type { Adjustments, Findings } from '#shared/tape';
import { count, formatDuration } from '#shared/words';
import { showDate, showValue } from './describe.ts';
import { table } from './output.ts';
import { showStretch } from './times.ts';

export const describeScenes = (scenes: DatedScene[]): string[] =>
  table(
    scenes.map((scene) => [
      showStretch(scene),
      showDate(scene.date),
      scene.dateFrom ? offerSources[scene.dateFrom] : '',
    ]),
  );

const offerSources = { stamp: 'stamped', between: 'between stamps' };
const offerStates = { open: 'offered', accepted: 'accepted', other: 'has another date' };

export const describeOffers = (offers: DateOffer[]): string[] =>
  table(
    offers.map((offer) => [
      String(offer.clip),
      showStretch(offer),
      offer.date ? showDate(offer.date) : 'day or month first?',
      offerSources[offer.from],
      offerStates[offer.state],
    ]),
  );

export const describeClips = (clips: Item[]): string[] =>
  table(clips.map(({ id, clip, date, title }) => [String(id), clip ? showStretch(clip) : '', showDate(date), title]));

const field = (value: Json | undefined, label = '') => (value === undefined ? '' : label + showValue(value));

export const describeTapes = (tapes: TapeSummary[]): string[] =>
  table(
    tapes.map(({ item, clips, uncut, failure }) => [
      String(item.id),
      field(item.fields.tape_no, 'No. '),
      field(item.fields.format),
      formatDuration(item.duration ?? 0),
      count(clips, 'clip'),
      `${formatDuration(uncut)} uncut`,
      failure ? `${item.title}  (${failure})` : item.title,
    ]),
  );

export function describeAdjustments({ aspect, fieldOrder, rotation, crop, denoise, levels }: Adjustments): string {
  const percent = (share: number) => Math.round(share * 10_000) / 100;
  const edges = [crop.top, crop.right, crop.bottom, crop.left].map(percent);
  const parts = [
    aspect && `at ${aspect}`,
    fieldOrder && (fieldOrder === 'progressive' ? 'without deinterlacing' : `${fieldOrder} field first`),
    rotation && `turned by ${rotation}°`,
    edges.some(Boolean) && `cropped by ${edges.join(',')}%`,
    denoise && 'with less noise',
    levels && `with black at ${percent(levels.black)}% and white at ${percent(levels.white)}%`,
  ];
  return parts.filter(Boolean).join(', ') || 'as its file says';
}

export function describeTape(tape: Tape & Pick<Findings, 'blanks' | 'faults'>): string[] {
  const { item, adjustments, clips, leftOut, blanks, faults, failure } = tape;
  const stretches = [
    ...clips.map((clip) => ({ ...clip, what: [`Clip ${clip.item.id}`, showDate(clip.item.date), clip.item.title] })),
    ...leftOut.map((stretch) => ({ ...stretch, what: ['Left out'] })),
    ...blanks.map((blank) => ({ ...blank, what: ['Blank', blank.kind] })),
    ...faults.map((fault) => ({ ...fault, what: ['Fault', fault.note] })),
  ].toSorted((a, b) => a.start - b.start);
  return [
    `${item.title} (${item.id}), ${formatDuration(item.duration ?? 0)} long, shown ${describeAdjustments(adjustments)}`,
    ...(failure ? [`Finding scenes failed. ${failure}`] : []),
    ...table(stretches.map((stretch) => [showStretch(stretch), ...stretch.what])),
  ];
}
