import type { Command } from 'commander';
import type { Extras } from '#shared/commands/export';
import type { Call } from '#shared/commands/index';
import type { Bucket, Links, PublishPlan } from '#shared/commands/publish';
import { Refusal } from '#shared/refusal';
import { qrSvg } from '#shared/site/qr';
import { foldName } from '#shared/term-path';
import { count, formatBytes } from '#shared/words';
import type { Plan } from '../arguments.ts';
import { said, table, tell } from '../output.ts';
import { delivered, originalsWarning, withExtras } from './export.ts';

const siteAddress = async (call: Call) => (await call('config.get', { key: 'site.address' })) as string;

const linkLines = ({ links, unlisted }: Links, site: string) =>
  table([...Object.entries(links), ...Object.entries(unlisted)].map(([name, link]) => [name, site + link]));

const planLines = ({ viewers, bytes }: PublishPlan) => [
  ...table(
    viewers.map(({ name, albums, items, withheld, fresh }) => [
      name ?? 'The public',
      count(albums, 'album'),
      count(items, 'item'),
      `${fresh} new`,
      `${withheld} withheld`,
    ]),
  ),
  `About ${formatBytes(bytes)} in all.`,
];

export function addPublish(program: Command, plan: Plan): void {
  const publish = withExtras(
    program
      .command('publish')
      .description('publish one site for everyone, with all that is for guests encrypted')
      .option('--to <dir-or-remote>', 'a folder, or an rclone remote such as host:site; the bucket if not given'),
  ).action(({ to, dryRun, ...extras }: Partial<Extras> & { to?: string; dryRun?: boolean }) =>
    plan(dryRun ? 'read' : 'write', async (call) => {
      const planned = await call('publish.plan', extras);
      const lines = [...planLines(planned), ...(extras.originals ? [originalsWarning] : [])];
      if (dryRun) return { json: planned, lines: () => lines };
      for (const line of lines) await tell(line);
      const result = await call('publish.run', { to: to ?? null, ...extras });
      return delivered(result, [
        `Published ${formatBytes(result.bytes)}.`,
        ...linkLines(result, await siteAddress(call)),
      ]);
    }),
  );

  publish
    .command('links')
    .description('list the links of the last publish')
    .action(() =>
      plan('read', async (call) => {
        const [{ links, unlisted }, site] = [await call('publish.state', {}), await siteAddress(call)];
        return { json: { links, unlisted }, lines: () => linkLines({ links, unlisted }, site) };
      }),
    );

  publish
    .command('qr')
    .description('print the QR code of a guest’s link, or of an unlisted album’s, as SVG')
    .argument('<guest-or-album>')
    .action((name: string) =>
      plan('read', async (call) => {
        const [{ links, unlisted }, site] = [await call('publish.state', {}), await siteAddress(call)];
        const [, link] =
          [...Object.entries(links), ...Object.entries(unlisted)].find(([each]) => foldName(each) === foldName(name)) ??
          [];
        if (!link) throw new Refusal('not-found', `The last publish made no link for “${name}”.`);
        if (!site)
          throw new Refusal('usage', 'Say where the site is read first: homereel config set site.address ADDRESS.');
        return said(qrSvg(site + link), qrSvg(site + link));
      }),
    );

  publish
    .command('new-link')
    .description('give a guest a new link at the next publish, and end the old one')
    .argument('<guest>')
    .action((guest: string) =>
      plan('write', async (call) =>
        said(await call('publish.newLink', { guest }), 'Publish again to end the old link.'),
      ),
    );

  publish
    .command('unlist')
    .description('publish an album unencrypted at an unguessable address, for casting to a television')
    .argument('<album>')
    .option('--off', 'take it down at the next publish')
    .action((album: string, { off }: { off?: boolean }) =>
      plan('write', async (call) =>
        said(
          await call('publish.unlist', { album, on: !off }),
          off
            ? 'Publish again to take it down.'
            : 'Publish to get its address. The host, and anyone who learns that address, can see it.',
        ),
      ),
    );

  publish
    .command('bucket')
    .description('show or set up the S3-style bucket; the secret key is read from HOMEREEL_SECRET_KEY')
    .option('--endpoint <address>', 'of the storage service')
    .option('--region <region>')
    .option('--bucket <name>')
    .option('--key-id <id>')
    .option('--forget', 'forget the bucket and its keys')
    .action(({ forget, ...given }: Partial<Bucket> & { forget?: boolean }) =>
      plan(forget || Object.keys(given).length > 0 ? 'write' : 'read', async (call) => {
        const { bucket: old } = await call('publish.state', {});
        if (!forget && Object.keys(given).length === 0)
          return { json: old, lines: () => (old ? table(Object.entries(old)) : ['No bucket has been set up.']) };
        const bucket = {
          endpoint: '',
          bucket: '',
          keyId: '',
          ...old,
          ...given,
          secret: process.env.HOMEREEL_SECRET_KEY || undefined,
        };
        const result = await call('publish.setBucket', { bucket: forget ? null : bucket });
        return said(result, forget ? 'Forgot the bucket.' : (result.warning ?? 'The bucket works.'));
      }),
    );
}
