import { limits } from '#shared/item';
import { cutText } from '#shared/words';
import type { Said } from '../tasks.ts';
import { descriptionIn, titleIn } from './captions.ts';
import { makeIn, modelIn } from './digitised.ts';
import { keywordsIn, maxKeywords } from './keywords.ts';
import type { Warn } from './photo.ts';
import { positionIn } from './position.ts';
import { text, texts, type Tags, type Witness } from './tags.ts';
import { faceNames } from './xmp.ts';

/** Zero says "not rated", which in a sidecar takes the file's stars away. */
function ratingIn(tags: Tags): number | null {
  const stars = Math.round(Number(text(tags, 'XMP-xmp:Rating', 'EXIF:Rating')?.replace(',', '.')));
  if (stars >= -1 && stars <= 5) return stars;
  const percent = Number(text(tags, 'RatingPercent', 'SharedUserRating'));
  return percent > 0 && percent <= 100 ? Math.round(percent / 25) + 1 : null;
}

/** A pet's region, a focus point's and a face that nobody has named are no people. */
function peopleIn(tags: Tags): string[] {
  const types = texts(tags, 'RegionType');
  const regions = texts(tags, 'RegionName');
  const isFace = (_: string, at: number) =>
    (types.length === regions.length ? types.slice(at, at + 1) : types).every((type) => /^face$/i.test(type));
  const faces = tags.has(faceNames) ? texts(tags, faceNames) : regions.filter(isFace);
  const names = [...faces, ...texts(tags, 'RegionPersonDisplayName', 'PersonInImage')]
    .map((name) => cutText(name.replaceAll(/\s+/g, ' ').trim(), limits.name))
    .filter((name) => !/^(unknown|unconfirmed|ignored|f{16})?$/i.test(name));
  return [...new Set(names)].slice(0, maxKeywords);
}

/** Everything but the date. Each value comes from the first witness that has one. */
export function whatIsSaid(witnesses: Witness[], warn: Warn): Omit<Said, 'taken' | 'offered'> {
  function first<T>(read: (tags: Tags) => T | null | undefined): T | null {
    for (const { tags } of witnesses) {
      const value = read(tags) ?? null;
      if (value !== null && !(Array.isArray(value) && value.length === 0)) return value;
    }
    return null;
  }
  function bounded(what: string, value: string | null, length: number): string | null {
    if (value && value.length > length) warn(`Its ${what} was shortened to ${length.toLocaleString('en')} characters.`);
    return value && cutText(value, length);
  }
  const keywords = first(keywordsIn) ?? [];
  if (keywords.length > maxKeywords) warn(`Only its first ${maxKeywords.toLocaleString('en')} keywords were kept.`);
  const position = first(positionIn);
  const people = first(peopleIn);
  return {
    title: bounded('title', first(titleIn), limits.title),
    description: bounded('description', first(descriptionIn), limits.description),
    rating: first(ratingIn) || null,
    lat: position?.lat ?? null,
    lon: position?.lon ?? null,
    make: bounded('camera’s make', first(makeIn), limits.name),
    model: bounded('camera’s model', first(modelIn), limits.name),
    keywords: keywords.slice(0, maxKeywords),
    ...(people && { people }),
  };
}
