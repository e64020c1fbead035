import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import type { Call } from '#shared/commands/index';
import { type Located, mediaKinds } from '#shared/commands/media';
import { toFailure } from '#shared/refusal';
import { parseRange } from './range.ts';

const chunkBytes = 512 * 1024;

const refuse = (status: number, message: string, headers?: Record<string, string>) =>
  new Response(message, { status, headers: { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store', ...headers } });

async function serveFile({ path, type }: Located, request: Request, caching: string): Promise<Response> {
  const { size } = await stat(path);
  const range = parseRange(request.headers.get('Range'), size);
  if (range === 'unsatisfiable') return refuse(416, 'The file is shorter.', { 'Content-Range': `bytes */${size}` });

  const { start, end } = range === 'whole' ? { start: 0, end: size - 1 } : range;
  const headers = new Headers({
    'Content-Type': type,
    'Content-Length': String(end - start + 1),
    'Accept-Ranges': 'bytes',
    'Cache-Control': caching,
    // Whatever a file really holds, it never runs as a page.
    'X-Content-Type-Options': 'nosniff',
    'Content-Security-Policy': "default-src 'none'; sandbox",
  });
  if (range !== 'whole') headers.set('Content-Range', `bytes ${start}-${end}/${size}`);
  const status = range === 'whole' ? 200 : 206;
  if (request.method === 'HEAD' || size === 0) return new Response(null, { status, headers });

  // Unless told to count bytes, the web stream would queue half a million chunks.
  const body = Readable.toWeb(createReadStream(path, { start, end, highWaterMark: chunkBytes }), {
    strategy: new ByteLengthQueuingStrategy({ highWaterMark: chunkBytes }),
  });
  return new Response(body as ReadableStream, { status, headers });
}

/** Answers `media://KIND/ID`. The window names an item or a row, never a path. */
export async function serveMedia(request: Request, call: Call): Promise<Response> {
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Media can only be read.');
  const url = new URL(request.url);
  const kind = mediaKinds.find((each) => each === url.host);
  if (!kind || !/^\/[1-9]\d{0,14}$/.test(url.pathname)) return refuse(400, 'That names no picture or video.');
  const id = Number(url.pathname.slice(1));

  // The revision changes with the pixels, so an address that has one is good for ever.
  const lasting = kind !== 'original' && url.searchParams.has('r');
  try {
    const located = await (kind === 'row' ? call('import.thumbnail', { id }) : call('media.locate', { kind, id }));
    return await serveFile(located, request, lasting ? 'private, max-age=31536000, immutable' : 'no-store');
  } catch (error) {
    const { code, message } = toFailure(error);
    return refuse(code === 'not-found' || code === 'no-library' ? 404 : 500, message);
  }
}
