// For tests of where originals are, and whether they are whole.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { filesIn, tempFolder } from './media.js';
import { startServer } from './servers.js';

export const hashOf = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');
export const select = (...ids) => ({ selection: { ids } });
export const everything = { selection: { where: '' } };

/** Changes one bit, as a failing disk does. */
export function rot(path) {
  const bytes = readFileSync(path);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(path, bytes);
}

export async function addDrive(library, name = 'Drive', folder = join(tempFolder(), 'store')) {
  await library.call('stores.add', { name, place: folder });
  return folder;
}

/** A store's files, but for its own. */
export const storedIn = (folder) => filesIn(folder).filter((path) => !/^(Catalogue\/|homereel-store)/.test(path));

/** Stands in front of a server on loopback. Set `garbles` to spoil what it sends back, and `uploadsLeft` to have it go away. */
export async function unreliable(endpoint) {
  const state = { garbles: null, uploadsLeft: Infinity };
  const server = await startServer((asked, answer) => {
    if (state.uploadsLeft < 0 || (asked.method === 'PUT' && --state.uploadsLeft < 0)) return asked.socket.destroy();
    const passed = request(
      new URL(asked.url, endpoint),
      { method: asked.method, headers: asked.headers },
      (got) =>
        void got.toArray().then((chunks) => {
          const body = Buffer.concat(chunks);
          if (asked.method === 'GET' && state.garbles?.test(asked.url)) body[body.length >> 1] ^= 1;
          answer.writeHead(got.statusCode, got.headers).end(body);
        }),
    );
    asked.pipe(passed.on('error', () => asked.socket.destroy()));
  });
  return Object.assign(state, server);
}
