import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { app } from 'electron';

const ownOrigin = 'app://homereel/';

/** `npm run dev` serves the page itself. */
export const pageUrl = (!app.isPackaged && process.env.HOMEREEL_DEV_URL) || ownOrigin;

const types: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** The nonce is for the few style sheets that React Aria adds as it runs. */
const policy = (nonce: string) =>
  [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    // The gallery's pages give each picture its shape so.
    "style-src-attr 'unsafe-inline'",
    "font-src 'self'",
    "img-src 'self' media: data:",
    'media-src media://playable blob:',
    'connect-src media://stream',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

/** Answers `app://homereel/` with the built renderer. A `file:` page could read any file of the user's. */
export async function servePage(request: Request): Promise<Response> {
  const folder = join(import.meta.dirname, 'renderer');
  const { host, pathname } = new URL(request.url);
  if (host === 'homereel' && pathname === '/') {
    const nonce = randomBytes(16).toString('base64');
    const html = await readFile(join(folder, 'index.html'), 'utf8');
    return new Response(html.replaceAll('__NONCE__', nonce), {
      headers: { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': policy(nonce) },
    });
  }
  const type = types[extname(pathname)];
  const isAsset = host === 'homereel' && /^\/assets\/[\w.-]+$/.test(pathname);
  const bytes = isAsset && (await readFile(join(folder, pathname)).catch(() => null));
  if (!type || !bytes) return new Response(null, { status: 404 });
  return new Response(new Uint8Array(bytes), { headers: { 'Content-Type': type } });
}
