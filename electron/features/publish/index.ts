import { sql } from '#core/catalogue/sql';
import type { Handlers, Library } from '#core/feature';
import { endpointOf, isRemote } from '#core/rclone';
import type { publishCommands } from '#shared/commands/publish';
import { Refusal } from '#shared/refusal';
import { listLocker, newKey } from '#shared/site/vault';
import { requireAlbum } from '../albums/index.ts';
import { audienceOf, preview } from '../audience/index.ts';
import { asJob, folderDestination, inRound, outsideLibrary, siteBytes } from '../export/index.ts';
import { requireGuest } from '../guests/index.ts';
import { readSetting } from '../settings/index.ts';
import { Edition, sharesOf } from './edition.ts';
import { dropEndedLinks, keep, kept, linksOf } from './keys.ts';
import { type Remote, bucketRemote, remoteDestination, tryBucket } from './remote.ts';

/** A folder's path, or a remote. */
function placeOf(library: Library, to: string | null): string | Remote {
  if (to !== null) return isRemote(to) ? { name: to, address: to, env: {} } : outsideLibrary(library, to);
  const bucket = kept(library.db, 'bucket');
  if (!bucket) throw new Refusal('usage', 'No bucket has been set up. Set one up, or say where to publish.');
  return bucketRemote(bucket);
}

function recorded(library: Library, work: Parameters<Library['gate']['record']>[0]) {
  library.gate.record(work);
  library.emit({ type: 'facts' });
}

export const publishHandlers: Handlers<typeof publishCommands> = {
  'publish.plan'(library, extras) {
    const { open, invited, unlisted, sealed } = sharesOf(library.db, extras);
    const stored = [
      ...[open, ...unlisted].flatMap(({ site }) => site.items),
      ...[...sealed.values()].map(({ item }) => item),
    ];
    return {
      viewers: [open, ...invited].map(({ choice }) => {
        const { viewer, albums, items, withheld, fresh } = preview(library.db, choice);
        return {
          name: viewer,
          albums: albums.length,
          items: items.length,
          withheld: withheld.length,
          fresh: fresh.items.length,
        };
      }),
      bytes: siteBytes(library, stored, extras.originals),
    };
  },

  'publish.state'({ db }) {
    const [bucket, last] = [kept(db, 'bucket'), kept(db, 'last')];
    return {
      ...linksOf(db),
      bucket: bucket && {
        endpoint: bucket.endpoint,
        region: bucket.region,
        bucket: bucket.bucket,
        keyId: bucket.keyId,
      },
      last: last && { to: last.to, at: last.at },
      toUnlist: db.column<string>(sql`SELECT name FROM unlisted JOIN album ON id = album`),
    };
  },

  'publish.run'(library, { to: typed, ...extras }) {
    const { db, gate } = library;
    const place = placeOf(library, typed);
    const isFolder = typeof place === 'string';
    return asJob(library, 'publish', isFolder ? place : place.name, async (job) => {
      const sealing = await listLocker(kept(db, 'key') ?? gate.record((facts) => keep(facts, 'key', newKey())));
      const to = isFolder ? folderDestination(place) : await remoteDestination(library, place, job.signal);
      return inRound(library, job, { to, sealing }, async (round) => {
        round.delivery.refuseTaken('index.html');
        for (const warning of await dropEndedLinks(library, to)) round.warnings.add(warning);
        const edition = await round.untilSettled(async () => {
          const now = new Edition(library, extras);
          await round.fulfil(now.orders());
          return now;
        });
        await edition.writePages(round);
        const { paths: _paths, ...report } = await round.finish();
        edition.record(isFolder ? place : typed);
        library.emit({ type: 'facts' });
        return { ...linksOf(db), ...report };
      });
    });
  },

  async 'publish.setBucket'(library, { bucket: given }) {
    const secret = given?.secret ?? kept(library.db, 'bucket')?.secret;
    if (given && !secret) throw new Refusal('usage', 'Give the secret key too.');
    const bucket = given && secret ? { ...given, secret, endpoint: endpointOf(given.endpoint) } : null;
    const warning = bucket && (await tryBucket(library, bucket, readSetting(library.db, 'site.address')));
    recorded(library, (db) => keep(db, 'bucket', bucket));
    return { warning };
  },

  'publish.newLink': (library, { guest }) =>
    recorded(library, (db) => db.run(sql`DELETE FROM link WHERE guest = ${requireGuest(db, guest).id}`)),

  'publish.unlist': (library, { album, on }) =>
    recorded(library, (db) => {
      const id = requireAlbum(db, album);
      if (on && audienceOf(db, id).length === 0)
        throw new Refusal('usage', `“${album}” is shared with nobody. Share it first.`);
      db.run(on ? sql`REPLACE INTO unlisted VALUES (${id})` : sql`DELETE FROM unlisted WHERE album = ${id}`);
    }),
};
