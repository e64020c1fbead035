import { lookup } from 'node:dns';
import { createWriteStream } from 'node:fs';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { type LookupFunction, isIP } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { Refusal, systemCode } from '#shared/refusal';
import { formatBytes } from '#shared/words';
import { isPublicAddress } from './address.ts';

export const fetchLimits = { bytes: 100_000_000, seconds: 60, redirects: 5 };

interface Options {
  allows?: (address: string) => boolean;
  limits?: typeof fetchLimits;
  signal?: AbortSignal;
}

const failed = (why: string) => new Refusal('unreadable', why);
const isPrivate = () => failed('It is at a private address, and those are not allowed.');

function request(url: URL, allows: (address: string) => boolean, signal: AbortSignal): Promise<IncomingMessage> {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') throw failed('Only http and https addresses are fetched.');
  const host = url.hostname.replaceAll(/[[\]]/g, '');
  if (isIP(host) && !allows(host)) throw isPrivate();
  // The addresses that are checked are those that are connected to, so a name cannot change its meaning in between.
  const checked: LookupFunction = (name, options, done) =>
    lookup(name, { ...options, all: true }, (error, found) => {
      if (error || !found.every(({ address }) => allows(address))) done(error ?? isPrivate(), []);
      else if (options.all) done(null, found);
      else done(null, found[0]?.address ?? '', found[0]?.family);
    });
  const options = {
    lookup: checked,
    signal,
    agent: false,
    headers: { 'User-Agent': 'Homereel', Accept: 'image/*, video/*' },
  };
  return new Promise((resolve, reject) =>
    (url.protocol === 'https:' ? https : http).get(url, options, resolve).on('error', reject),
  );
}

/** Writes what is at the address to a new file. Every hop is checked like the first. */
export async function fetchPicture(address: string, to: string, options: Options = {}): Promise<void> {
  const { allows = isPublicAddress, limits = fetchLimits } = options;
  const late = AbortSignal.timeout(limits.seconds * 1_000);
  const signal = AbortSignal.any(options.signal ? [late, options.signal] : [late]);
  const tooLarge = failed(`It is larger than ${formatBytes(limits.bytes)}.`);
  async function* bounded(body: AsyncIterable<Buffer>) {
    let bytes = 0;
    for await (const chunk of body) {
      if ((bytes += chunk.length) > limits.bytes) throw tooLarge;
      yield chunk;
    }
  }
  try {
    let url = new URL(address);
    for (let hops = 0; hops <= limits.redirects; hops++) {
      const response = await request(url, allows, signal);
      const { statusCode = 0, headers } = response;
      if (statusCode === 200 && !(Number(headers['content-length']) > limits.bytes)) {
        return await pipeline(response, bounded, createWriteStream(to, { flags: 'wx' }), { signal });
      }
      response.destroy();
      if (statusCode === 200) throw tooLarge;
      if (statusCode < 300 || statusCode >= 400 || !headers.location)
        throw failed(`Its server answered ${statusCode}.`);
      url = new URL(headers.location, url);
    }
    throw failed(`It was redirected more than ${limits.redirects} times.`);
  } catch (error) {
    if (options.signal?.aborted) throw new Refusal('cancelled', 'Tidying was cancelled.');
    if (late.aborted) throw failed(`It took more than ${limits.seconds} seconds.`);
    if (error instanceof Refusal || systemCode(error) === 'ENOSPC') throw error;
    throw failed(`It could not be fetched (${systemCode(error) ?? 'no answer'}).`);
  }
}
