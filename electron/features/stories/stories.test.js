import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { libraryOf } from '../../../test/library.js';
import { makePhoto, tempFolder } from '../../../test/media.js';
import { startServer } from '../../../test/servers.js';
import { isAtHome, isPublicAddress } from './address.ts';
import { fetchLimits, fetchPicture } from './fetch.ts';

async function withAlbum() {
  const library = await libraryOf(2);
  await library.call('albums.add', { name: 'Trip', date: 'June 1987' });
  const story = async () => (await library.call('albums.show', { album: 'Trip' })).story;
  return { library, story, save: (text, steps) => library.call('stories.save', { album: 'Trip', story: text, steps }) };
}

async function pictureServer() {
  const picture = readFileSync(makePhoto(join(tempFolder(), 'a.jpg')));
  const server = await startServer(({ url }, response) => {
    const redirect = { '/moved': '/a.jpg', '/loop': '/loop', '/file': 'file:///a.jpg' }[url];
    if (redirect) response.writeHead(302, { Location: redirect }).end();
    else if (url === '/a.jpg') response.end(picture);
    else if (url === '/page') response.end('<html></html>');
    else if (url === '/endless') response.write(Buffer.alloc(5_000));
    else response.writeHead(404).end();
  });
  onTestFinished(server.stop);
  return server;
}

test('pictures in the library, at home and on the disk become embeds, and the undated take the album’s date', async () => {
  const { library, story, save } = await withAlbum();
  await library.edit(2, { date: '1990' });
  await library.call('config.set', { key: 'story.homeDomains', value: ['https://www.family.example/blog'] });
  const outside = makePhoto(join(tempFolder(), 'My pictures', 'día (1).jpg'));
  const lines = [
    '![One](Originals/unfiled/photo-001.jpg "A title")',
    '<img alt="Two" src="https://family.example/uploads/photo-002-300x200.jpg">',
    `![Three](${outside}) ![Again][same]`,
    `[same]: ${pathToFileURL(outside).href.replace('(1)', '%281%29')}`,
    '![Gone](nowhere.jpg) ![Far](https://elsewhere.example/photo-002.jpg) `![Code](Originals/unfiled/photo-001.jpg)`',
  ];
  const text = lines.join('\r\n\r\n');
  expect(await save(text, { library: false, local: false, dates: false })).toMatchObject([
    { step: 'remote', done: false },
  ]);
  expect(await story()).toBe(lines.join('\n\n'));

  const log = await library.call('stories.tidy');
  const tidied = [
    '![One](homereel://item/1)',
    '![Two](homereel://item/2)',
    '![Three](homereel://item/3) ![Again](homereel://item/3)',
  ];
  expect(await story()).toBe([...tidied, ...lines.slice(3)].join('\n\n'));
  expect(log.map(({ step, item }) => `${step} ${item}`).join()).toBe(
    'library 1,library 2,local 3,local 3,local null,remote null,dates 1,dates 3',
  );
  expect(
    (await library.call('items.get', { ids: [1, 2, 3] })).map(({ date, audience }) => `${date} ${audience}`),
  ).toEqual(['1987-06 private', '1990 private', '1987-06 private']);
  expect((await library.call('stories.log')).slice(0, log.length)).toEqual(log.toReversed());
});

test('a picture is fetched only once that is switched on and its address allowed, and a failure leaves the link', async () => {
  const { library, story, save } = await withAlbum();
  const { url, port, requests } = await pictureServer();
  const failing = `![](${url}page) ![](${url}missing)`;
  const text = `![A](${url}moved) ![B](http://localhost:${port}/missing) ${failing}`;
  await save(text);
  const refused = await save(text, { remote: true });
  expect(refused.map(({ note }) => note)).toEqual(Array(4).fill(expect.stringContaining('private address')));
  expect([requests, await story()]).toEqual([[], text]);

  await library.call('config.set', { key: 'story.privateAddresses', value: true });
  await save(`![A](${url}moved) ${failing}`, { remote: true });
  expect(await story()).toBe(`![A](homereel://item/3) ${failing}`);
  expect(await library.call('items.count')).toBe(3);
});

test('fetching stops at its limits, and checks every hop', async () => {
  const { url, requests } = await pictureServer();
  const get = (path, limits, allows = () => true) =>
    fetchPicture(url + path, join(tempFolder(), 'a'), { allows, limits: { ...fetchLimits, ...limits } });
  await expect(get('a.jpg', { bytes: 100 })).rejects.toThrow('larger than 100 bytes');
  await expect(get('endless', { bytes: 100 })).rejects.toThrow('larger than 100 bytes');
  await expect(get('endless', { seconds: 0.2 })).rejects.toThrow('took more than');
  await expect(get('loop')).rejects.toThrow('redirected more than 5 times');
  await expect(get('file')).rejects.toThrow('Only http and https');
  requests.length = 0;
  await expect(get('moved', {}, () => requests.length === 0)).rejects.toThrow('private address');
  expect(requests).toEqual(['/moved']);
});

test('only addresses of the open internet are public, however they are spelt', () => {
  const inner = [
    '127.0.0.1 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255 0x7f.1 2130706433',
    '::1 :: fe80::1 fd00::1 ff02::1 ::ffff:10.0.0.1 ::7f00:1 64:ff9b::a00:1 2002:7f00:1:: 2001::1 not-an-address',
  ];
  expect(inner.join(' ').split(' ').filter(isPublicAddress)).toEqual([]);
  const open = ['93.184.216.34', '172.32.0.1', '2606:2800:220:1::1', '::ffff:93.184.216.34'];
  expect(open.filter(isPublicAddress)).toEqual(open);
  const hosts = ['family.example', 'img.family.example', 'notfamily.example', 'family.example.other.example'];
  expect(hosts.filter((host) => isAtHome(new URL(`https://${host}/`), ['WWW.Family.example']))).toEqual(
    hosts.slice(0, 2),
  );
});
