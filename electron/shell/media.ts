import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import pLimit from 'p-limit';
import type { Call } from '#shared/commands/index';
import { type Located, mediaKinds } from '#shared/commands/media';
import type { PhotoEdits } from '#shared/photo';
import type { Quad } from '#shared/quad';
import { toFailure } from '#shared/refusal';
import { pageUrl } from './page.ts';
import { parseRange } from './range.ts';
import type { Streams } from './streams.ts';

const chunkBytes = 512 * 1024;

/** A screenful of files that are read at once are also answered at once, which holds up the main process. */
const fewAtOnce = pLimit(6);

const refuse = (status: number, message: string, headers?: Record<string, string>) =>
  new Response(message, { status, headers: { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store', ...headers } });

function refuseFor(error: unknown) {
  const { code, message } = toFailure(error);
  return refuse(code === 'not-found' || code === 'no-library' ? 404 : 500, message);
}

/** Whatever a file really holds, it never runs as a page. */
const inert = { 'X-Content-Type-Options': 'nosniff', 'Content-Security-Policy': "default-src 'none'; sandbox" };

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
    ...inert,
  });
  if (range !== 'whole') headers.set('Content-Range', `bytes ${start}-${end}/${size}`);
  const status = range === 'whole' ? 200 : 206;
  if (request.method === 'HEAD' || size === 0) return new Response(null, { status, headers });

  // A stream costs the main thread several times what a thumbnail's bytes do.
  if (range === 'whole' && size <= chunkBytes)
    return new Response(new Uint8Array(await readFile(path)), { status, headers });

  // Unless told to count bytes, the web stream would queue half a million chunks.
  const body = Readable.toWeb(createReadStream(path, { start, end, highWaterMark: chunkBytes }), {
    strategy: new ByteLengthQueuingStrategy({ highWaterMark: chunkBytes }),
  });
  return new Response(body as ReadableStream, { status, headers });
}

/** The only media that the page may read as bytes, rather than show. */
async function serveStream(request: Request, answer: () => Promise<Response>): Promise<Response> {
  const response = request.method === 'GET' ? await answer().catch(refuseFor) : refuse(405, 'A stream has no length.');
  response.headers.set('Access-Control-Allow-Origin', pageUrl.replace(/\/$/, ''));
  return response;
}

/** Answers `media://KIND/ID`. The window names an item or a row, never a path. */
export async function serveMedia(request: Request, call: Call, streams: Streams): Promise<Response> {
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Media can only be read.');
  const url = new URL(request.url);
  const kind = mediaKinds.find((each) => each === url.host);
  if (!kind || !/^\/[1-9]\d{0,14}$/.test(url.pathname)) return refuse(400, 'That names no picture or video.');
  const id = Number(url.pathname.slice(1));
  const time = url.searchParams.get('t');
  const at = time === null ? undefined : Number(time);
  if (at !== undefined && !(at >= 0 && at < Infinity)) return refuse(400, 'That is no time in a video.');

  if (kind === 'stream') {
    return serveStream(request, async () => {
      const body = await streams.open(call('media.stream', { id, at: at ?? 0 }));
      return new Response(body, { headers: { 'Content-Type': 'video/mp4', 'Cache-Control': 'no-store', ...inert } });
    });
  }

  // The revision changes with the pixels, so an address that has one is good for ever.
  const lasting = kind !== 'playable' && url.searchParams.has('r');
  const given = (key: string): unknown => JSON.parse(url.searchParams.get(key) ?? 'null');
  try {
    const located = await (kind === 'row'
      ? call('import.thumbnail', { id })
      : kind === 'draft'
        ? call('media.draft', { id, edits: given('e') as PhotoEdits, corners: given('c') as Quad | null })
        : call('media.locate', { kind, id, at }));
    const serve = () => serveFile(located, request, lasting ? 'private, max-age=31536000, immutable' : 'no-store');
    return await (kind === 'thumbnail' || kind === 'row' ? fewAtOnce(serve) : serve());
  } catch (error) {
    return refuseFor(error);
  }
}
