// Servers on this computer's loopback address, which a test starts and stops itself.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tempFolder } from './media.js';

/** `requests` are the paths that it has been asked for. */
export async function startServer(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    answer(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const stop = () => {
    server.closeAllConnections();
    return once(server.close(), 'close');
  };
  return { port, url: `http://127.0.0.1:${port}/`, requests, stop };
}

const types = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.jpg': 'image/jpeg',
  '.mp4': 'video/mp4',
};

/** The plainest static host: it knows no ranges. */
export const serveFolder = (folder) =>
  startServer((request, response) => {
    const path = join(folder, new URL(request.url, 'http://host').pathname);
    if (!existsSync(path) || !statSync(path).isFile()) return response.writeHead(404).end();
    response
      .writeHead(200, { 'Content-Type': types[extname(path)] ?? 'application/octet-stream' })
      .end(readFileSync(path));
  });

/** As much of S3 as publishing uses, in memory. Unlike `startS3` it is there at once, and checks no key. */
export function startBucket() {
  const objects = new Map();
  const tagOf = (body) => `"${createHash('md5').update(body).digest('hex')}"`;
  return startServer(async (request, response) => {
    const [, key] = /^\/[^/?]+\/?([^?]*)/.exec(decodeURI(request.url));
    const sent = Buffer.concat(await request.toArray());
    if (!key) {
      const entry = ([name, { length }]) =>
        `<Contents><Key>${name}</Key><Size>${length}</Size><LastModified>2020-01-01T00:00:00Z</LastModified></Contents>`;
      return response.end(`<ListBucketResult>${[...objects].map(entry).join('')}</ListBucketResult>`);
    }
    if (request.method === 'PUT') objects.set(key, sent);
    const body = objects.get(key);
    if (request.method === 'DELETE') objects.delete(key);
    if (!body) return response.writeHead(404).end();
    response.setHeader('ETag', tagOf(body));
    if (request.method === 'PUT' || request.method === 'DELETE') return response.end();
    response.writeHead(200, { 'Content-Length': body.length, 'Last-Modified': new Date().toUTCString() }).end(body);
  });
}

export async function freePorts(count) {
  const servers = await Promise.all(Array.from({ length: count }, () => startServer(() => {})));
  await Promise.all(servers.map((server) => server.stop()));
  return servers.map(({ port }) => port);
}

/** Tries until it gives something, for as long as the program that it waits for is running. */
export async function whenUp(child, attempt) {
  while (child.exitCode === null && child.signalCode === null) {
    const result = await attempt().catch(() => null);
    if (result) return result;
    await sleep(200);
  }
  throw new Error(`${child.spawnfile} ended before it answered.`);
}

export const s3Program = process.env.HOMEREEL_S3_SERVER;

/** SeaweedFS, with a bucket that everyone may read, one called `private`, and one key that may write. */
export async function startS3() {
  const folder = tempFolder();
  const bucket = { bucket: 'family', keyId: 'homereel', secret: 'not a real secret' };
  const identities = [
    {
      name: 'owner',
      credentials: [{ accessKey: bucket.keyId, secretKey: bucket.secret }],
      actions: ['Admin', 'Read', 'Write', 'List'],
    },
    { name: 'anonymous', actions: [`Read:${bucket.bucket}`] },
  ];
  writeFileSync(join(folder, 's3.json'), JSON.stringify({ identities }));
  const names = ['s3', 'master', 'volume', 'filer'].flatMap((part) => [`${part}.port`, `${part}.port.grpc`]);
  const ports = await freePorts(names.length);
  const args = [
    'server -s3 -ip=127.0.0.1 -ip.bind=127.0.0.1 -s3.port.iceberg=0 -master.telemetry=false -master.raftHashicorp'.split(
      ' ',
    ),
    '-master.volumeSizeLimitMB=64 -volume.max=100 -volume.minFreeSpace=0'.split(' '),
    [
      `-dir=${folder}`,
      `-s3.config=${join(folder, 's3.json')}`,
      `-s3.localSocket=${join(folder, 's3.sock')}`,
      `-filer.localSocket=${join(folder, 'filer.sock')}`,
    ],
    names.map((name, at) => `-${name}=${ports[at]}`),
  ];
  const child = spawn(s3Program, args.flat(), { cwd: folder, stdio: 'ignore' });
  const endpoint = `http://127.0.0.1:${ports[0]}`;
  const filer = `http://127.0.0.1:${ports[names.indexOf('filer.port')]}`;
  await whenUp(child, async () => (await fetch(`${filer}/buckets/${bucket.bucket}/`, { method: 'POST' })).ok);
  await fetch(`${filer}/buckets/private/`, { method: 'POST' });
  await whenUp(child, () => fetch(endpoint));
  return {
    bucket: { ...bucket, endpoint },
    url: `${endpoint}/${bucket.bucket}/`,
    put: (path, body) => fetch(`${filer}/buckets/${bucket.bucket}/${path}`, { method: 'PUT', body }),
    stop: () => child.kill('SIGKILL') && once(child, 'exit'),
  };
}
