import type { Command } from 'commander';
import type { Preview } from '#shared/commands/audience';
import type { Delivered, Extras } from '#shared/commands/export';
import { Refusal } from '#shared/refusal';
import { count, formatBytes } from '#shared/words';
import { type Plan, absolutePath } from '../arguments.ts';
import { type Outcome, tell } from '../output.ts';

interface Options extends Partial<Extras> {
  to?: string;
  for?: string;
  files?: boolean;
  shareWithheld?: boolean;
  dryRun?: boolean;
}

export const withExtras = (command: Command): Command =>
  command
    .option('--positions', 'say where each was taken, on its page and in its files')
    .option('--originals', 'offer the originals for download, with all that they carry')
    .option('--stacks', 'all of each stack that they may see, and not only its top')
    .option('--dry-run', 'only say who would get what, and its size');

export const originalsWarning =
  'Originals go as they are: they may hold where they were taken, the camera’s serial number and more.';

/** `json` is the whole result, of which the report is a part. */
export const delivered = (json: Delivered, lines: string[]): Outcome => ({
  json,
  lines: () => lines,
  notes: [...json.warnings, ...json.failed.map(({ id, title, reason }) => `Left out ${title} (${id}). ${reason}`)],
  failed: json.failed.length > 0,
});

const withheldLines = ({ withheld, withheldAlbums }: Preview) => [
  ...withheldAlbums.map(({ title, reason }) => `Withheld the album ${title}. ${reason}`),
  ...withheld.map(({ id, title, reason }) => `Withheld ${title} (${id}). ${reason}`),
];

function summary({ viewer, albums, items, fresh }: Preview, bytes: number) {
  const what = `${count(items.length, 'item')} in ${count(albums.length, 'album')}`;
  return `${viewer ?? 'The public'} gets ${what}, about ${formatBytes(bytes)}. New to them: ${count(fresh.items.length, 'item')}.`;
}

export function addExport(program: Command, plan: Plan): void {
  withExtras(
    program
      .command('export')
      .description('make a site, or plain files, of what one viewer may see')
      .argument('[album...]', 'the albums; with none, all that they may see')
      .option('--to <dir-or-zip>', 'a folder, or a file that ends in .zip', absolutePath)
      .option('--for <guest>', 'a guest or a group; the public if not given')
      .option('--files', 'plain files, numbered and dated, for a television or a print shop')
      .option('--share-withheld', 'first let them see what would be withheld'),
  ).action((albums: string[], { to, for: viewer, files, shareWithheld, dryRun, ...extras }: Options) => {
    if (!dryRun && to === undefined) throw new Refusal('usage', 'Say where it goes, with --to.');
    if (dryRun && shareWithheld)
      throw new Refusal('usage', 'A dry run shares nothing, so it cannot have --share-withheld.');
    const who = { viewer, albums, stacks: extras.stacks };
    const what = { ...who, ...extras, as: files ? 'files' : 'site' } as const;
    plan(dryRun ? 'read' : 'write', async (call) => {
      if (shareWithheld) {
        const { withheld, withheldAlbums } = await call('audience.preview', who);
        await call('audience.share', {
          viewer,
          items: withheld.map(({ id }) => id),
          albums: withheldAlbums.map(({ id }) => id),
        });
      }
      const [preview, { bytes }] = [await call('audience.preview', who), await call('export.size', what)];
      const lines = [
        summary(preview, bytes),
        ...withheldLines(preview),
        ...(extras.originals ? [originalsWarning] : []),
      ];
      if (dryRun || to === undefined) return { json: { ...preview, bytes }, lines: () => lines };
      for (const line of lines) await tell(line);
      const result = await call('export.run', { ...what, to });
      return delivered(result, [
        `Exported ${count(result.items.length, 'item')} to ${result.to}, ${formatBytes(result.bytes)}.`,
      ]);
    });
  });
}
