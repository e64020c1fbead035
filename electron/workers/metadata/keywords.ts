import { limits } from '#shared/item';
import { cutText } from '#shared/words';
import { xmpOrIptc } from './iptc.ts';
import { texts, type Tags } from './tags.ts';

export const maxKeywords = 1000;

export const machineTag = /^\s*[a-z]\w*:[a-z]\w*=/i;

/** Programs keep their own bookkeeping among the keywords. */
export const bookkeeping = /^(?:darktable|_Digikam_Internal_Tags_)$/;

const nestedKeys = [
  ['XMP-lr:HierarchicalSubject', '|'],
  ['XMP-digiKam:TagsList', '/'],
  ['XMP-microsoft:LastKeywordXMP', '/'],
] as const;

/** A machine tag runs to the end of the keyword, whatever its value holds. */
function levelsOf(keyword: string, separator: string): string[] {
  const parts = keyword.split(separator);
  const tagAt = parts.findIndex((part) => machineTag.test(part));
  const levels = tagAt < 0 ? parts : [...parts.slice(0, tagAt), parts.slice(tagAt).join(separator)];
  return levels
    .map((level) => level.replace(/\s+/g, ' ').trim())
    .filter(Boolean)
    .slice(0, limits.termDepth)
    .map((level) => cutText(level, limits.name));
}

/** Splits at semicolons, but not inside the quoted value of a machine tag. */
const splitJoined = (joined: string): string[] => joined.match(/(?:="[^"]{0,255}"|[^;])+/g) ?? [];

function flatKeywords(tags: Tags): string[] {
  const xmp = new Set(texts(tags, 'XMP-dc:Subject'));
  const standard = xmpOrIptc(tags, 'XMP-dc:Subject', 'IPTC:Keywords', 64);
  if (standard.length > 0) return standard.flatMap((each) => (xmp.has(each) ? each : splitJoined(each)));
  const windows = texts(tags, 'EXIF:XPKeywords', 'Microsoft:Category', 'ASF:Category');
  if (windows.length > 0) return windows.flatMap(splitJoined);
  const [inVideo = ''] = texts(tags, 'Container:Keywords', 'Keys:Keywords', 'ItemList:Keyword', 'UserData:Keywords');
  return splitJoined(inVideo).flatMap((each) => (machineTag.test(each) ? each : each.split(',')));
}

const fold = (levels: string[]): string => levels.join('/').toLowerCase();

/** Each keyword once, as its levels. */
export function keywordsIn(tags: Tags): string[][] {
  const some = (keywords: string[]) => keywords.slice(0, 10 * maxKeywords);
  const all = [
    ...nestedKeys.flatMap(([key, separator]) => some(texts(tags, key)).map((each) => levelsOf(each, separator))),
    ...some(flatKeywords(tags)).map((each) => levelsOf(each, '|')),
  ];
  const nested = all.filter((levels) => levels.length > 1);
  const inNested = new Set(nested.flat().map((level) => level.toLowerCase()));
  const parents = new Set(nested.flatMap((levels) => levels.slice(1).map((_, n) => fold(levels.slice(0, n + 1)))));
  const declared = new Set(nestedKeys.flatMap(([key]) => texts(tags, key)).map((each) => each.toLowerCase()));
  const kept = new Map<string, string[]>();
  for (const levels of all) {
    const [top] = levels;
    const key = fold(levels);
    if (top === undefined || kept.has(key) || (levels.length > 1 && bookkeeping.test(top))) continue;
    // A machine tag is kept on its own as well, where the rules will look for it.
    const repeats = levels.length === 1 && inNested.has(key) && !declared.has(key) && !machineTag.test(top);
    if (!repeats && !parents.has(key)) kept.set(key, levels);
  }
  return [...kept.values()];
}
