// The encrypted part of a published site, for the app that writes it and the page that reads it. See docs/sharing.md.
import type { ItemFiles, Site } from './model.ts';

export const guestPage = 'guest.html';
const vaultFolder = 'vault';

/** Each of an item's files is one piece of one of these. */
export type Part = 'picture' | 'video' | 'original';

/** What a guest needs to fetch and open one item. */
export interface SealedItem {
  key: string;
  /** With the key, it gives each file's name. It changes with the item's content. */
  version: string;
  /** Smallest first. */
  pictures: { width: number; height: number }[];
  /** Piece 0 is the header, and piece n starts at `starts[n - 1]` seconds. */
  video?: { type: string; duration: number; starts: number[]; bytes: number };
  original?: { extension: string; pieces: number; bytes: number };
}

/** All that one guest gets. What is public is not stored a second time. */
export interface GuestIndex {
  format: 1;
  site: Site;
  clear: Record<number, ItemFiles>;
  sealed: Record<number, SealedItem>;
}

type Bytes = Uint8Array<ArrayBuffer>;
const utf8 = (text: string) => new TextEncoder().encode(text) as Bytes;

/** 256 bits, as 43 characters that need no escaping in a link. */
export function newKey(): string {
  const text = btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(32))));
  const key = text.replaceAll('+', '-').replaceAll('/', '_').slice(0, 43);
  // A messaging app leaves such a last character out of the link.
  return /[-_]$/.test(key) ? newKey() : key;
}

export const isKey = (text: string) => /^[\w-]{43}$/.test(text);

/** One file's name and cipher, which follow from a key and from what the file is. */
async function locker(key: string, what: string) {
  const bytes = Uint8Array.from(atob(key.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
  const secret = await crypto.subtle.importKey('raw', bytes, 'HKDF', false, ['deriveBits', 'deriveKey']);
  const derived = (info: string) => ({ name: 'HKDF', hash: 'SHA-256', salt: utf8('homereel/1'), info: utf8(info) });
  const name = [...new Uint8Array(await crypto.subtle.deriveBits(derived(`name ${what}`), secret, 128))]
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('');
  const cipher = await crypto.subtle.deriveKey(derived('content'), secret, { name: 'AES-GCM', length: 256 }, false, [
    'encrypt',
    'decrypt',
  ]);
  const mode = (iv: Bytes) => ({ name: 'AES-GCM', iv, additionalData: utf8(what) });
  return {
    path: `${vaultFolder}/${name.slice(0, 2)}/${name.slice(2)}.bin`,
    async seal(plain: Uint8Array): Promise<Bytes> {
      const iv = crypto.getRandomValues(new Uint8Array(12));
      const sealed = new Uint8Array(await crypto.subtle.encrypt(mode(iv), cipher, plain as Bytes));
      const whole = new Uint8Array(iv.length + sealed.length);
      whole.set(iv);
      whole.set(sealed, iv.length);
      return whole;
    },
    /** Rejects if a byte was changed, or if it is another file under this one's name. */
    open: async (sealed: Uint8Array): Promise<Bytes> =>
      new Uint8Array(
        await crypto.subtle.decrypt(mode(sealed.subarray(0, 12) as Bytes), cipher, sealed.subarray(12) as Bytes),
      ),
  };
}

export type Locker = Awaited<ReturnType<typeof locker>>;

export const indexLocker = (linkKey: string) => locker(linkKey, 'index');
export const listLocker = (libraryKey: string) => locker(libraryKey, 'list');
export const pieceLocker = (
  { key, version }: Pick<SealedItem, 'key' | 'version'>,
  id: number,
  part: Part,
  index: number,
) => locker(key, `item ${id} ${version} ${part} ${index}`);
