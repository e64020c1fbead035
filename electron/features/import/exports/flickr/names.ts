const base58 = '123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ';

/** A browser or a file manager adds " (1)" to a second copy. */
const stemOf = (name: string) => name.replace(/\.\w{1,5}$/, '').replace(/( ?\(\d+\)| copy( \d+)?)$/i, '');

/** As Flickr names a photo, and few others do. */
export const isFlickrName = (name: string) => /(^|_)\d{4,}(_[\da-f]{10})?_o$/i.test(stemOf(name));

export const mayBeFlickrName = (name: string) =>
  isFlickrName(name) || /(^|_)\d{6,}(_[\da-f]{10})?$/i.test(stemOf(name));

/**
 * The id in a media file's name. A title can be a number too, even another photo's id, and so can the secret; so only
 * the last two places count, and the record's own address for its file settles it between them.
 */
export function idInName(name: string, originals: ReadonlyMap<string, string>): string | undefined {
  const stem = stemOf(name).replace(/_o$/i, '');
  const [last = '', before = ''] = stem.split('_').toReversed();
  const isSecret = /^[\da-f]{10}$/i.test(last) && originals.has(before);
  const secret = /_([\da-f]{10})_o\.\w+$/i.exec(originals.get(before) ?? '')?.[1];
  if (isSecret && secret === last) return before;
  if (originals.has(last)) return last;
  // Ten digits that are not this record's secret are the id of a photo whose own record is missing.
  return isSecret && (secret === undefined || /\D/.test(last)) ? before : undefined;
}

/** The photo that an address of Flickr's shows: its page, any size of its picture, or its short link. */
export function idInAddress({ hostname, pathname }: URL): string | null {
  if (hostname === 'flic.kr') {
    const short = /^\/p\/([1-9a-km-zA-HJ-NP-Z]{1,12})\/?$/.exec(pathname)?.[1];
    return short ? String(short.split('').reduce((id, digit) => id * 58n + BigInt(base58.indexOf(digit)), 0n)) : null;
  }
  if (/(^|\.)static\.?flickr\.com$/.test(hostname)) return /\/(\d+)_[\da-f]+(_\w+)*\.\w+$/i.exec(pathname)?.[1] ?? null;
  return /(^|\.)flickr\.com$/.test(hostname) ? (/^\/photos\/[^/]+\/(\d+)(\/|$)/.exec(pathname)?.[1] ?? null) : null;
}
