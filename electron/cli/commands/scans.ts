import { type Command, InvalidArgumentError } from 'commander';
import type { Call } from '#shared/commands/index';
import type { PrintPlan } from '#shared/commands/scans';
import type { Item } from '#shared/item';
import { printCorners } from '#shared/photo';
import { type Quad, mapQuad, unitSquare } from '#shared/quad';
import { Refusal } from '#shared/refusal';
import { type Plan, type SelectionOptions, each, itemId, selectionOf, withSelection } from '../arguments.ts';
import { type Outcome, table } from '../output.ts';
import { makeThumbnails } from '../thumbnails.ts';

const showCorners = (quad: Quad) =>
  quad.map((corner) => corner.map((share) => (share * 100).toFixed(2)).join()).join(' ');

function corners(text: string): Quad {
  const numbers = text
    .trim()
    .split(/%?[\s,]+|%$/)
    .filter(Boolean)
    .map(Number);
  const quad = mapQuad(unitSquare, (_, at) => [(numbers[at * 2] ?? NaN) / 100, (numbers[at * 2 + 1] ?? NaN) / 100]);
  if (numbers.length === 8 && printCorners.safeParse(quad).success) return quad;
  throw new InvalidArgumentError(
    'It takes four corners, clockwise from the top left, as percentages of the scan: "5,5 45,5 45,30 5,30".',
  );
}

const listed = (prints: Item[]): Outcome => ({
  json: prints,
  lines: () =>
    table(
      prints.map(({ id, width, height, print, title }) => [
        String(id),
        `${width} × ${height}`,
        print ? showCorners(print.corners) : '',
        title,
      ]),
    ),
});

async function withThumbnails(call: Call, prints: Item[]): Promise<Outcome> {
  await makeThumbnails(
    call,
    prints.map(({ id }) => id),
  );
  return listed(prints);
}

async function replan(call: Call, id: number, change: (plans: PrintPlan[]) => PrintPlan[]) {
  const { prints } = await call('scans.get', { id });
  const plans = prints.flatMap((one) => (one.print ? { id: one.id, corners: one.print.corners } : []));
  return withThumbnails(call, (await call('scans.split', { scans: [{ id, prints: change(plans) }] })).prints);
}

export function addScans(program: Command, plan: Plan): void {
  const scan = program.command('scan').description('cut the prints out of a flatbed scan');
  const about = (name: string, description: string) =>
    scan.command(name).description(description).argument('<id>', 'the scan, or one of its prints', itemId);
  const where = [
    '--corners <x,y...>',
    'four, clockwise from the top left, as percentages of the scan',
    corners,
  ] as const;

  withSelection(scan.command('split').description('make a straight photo of each print'))
    .option('--restore-colour', 'bring back their faded colour too')
    .action((given: string[], { restoreColour, ...options }: SelectionOptions & { restoreColour?: boolean }) => {
      const selection = selectionOf(given, options);
      plan('write', async (call) => {
        const found =
          'where' in selection ? await call('items.list', { query: selection.where, within: 'kind:photo' }) : [];
        const ids = 'ids' in selection ? selection.ids : found.map(({ id }) => id);
        const { prints, left } = await call('scans.split', {
          scans: ids.map((id) => ({ id })),
          restored: restoreColour,
        });
        const notes = left.map(({ reason }) => reason);
        return { ...(await withThumbnails(call, prints)), notes, failed: left.some(({ failed }) => failed) };
      });
    });

  scan
    .command('find')
    .description('say where prints lie, and change nothing')
    .argument('<id...>', 'the scans', each(itemId))
    .action((ids: number[]) =>
      plan('read', async (call) => {
        const found: { of: number; corners: Quad }[] = [];
        const notes: string[] = [];
        let failed = false;
        for (const id of ids) {
          const quads = await call('scans.find', { id }).catch((error: unknown) => {
            if (ids.length === 1 || !(error instanceof Refusal)) throw error;
            failed = true;
            notes.push(error.message);
          });
          if (quads?.length === 0) notes.push(`Item ${id} has no separate prints on it.`);
          found.push(...(quads ?? []).map((quad) => ({ of: id, corners: quad })));
        }
        return {
          json: found,
          lines: () => table(found.map((one) => [String(one.of), showCorners(one.corners)])),
          notes,
          failed,
        };
      }),
    );

  about('prints', 'list a scan’s prints').action((id: number) =>
    plan('read', async (call) => listed((await call('scans.get', { id })).prints)),
  );

  about('add', 'make a print where none was found')
    .requiredOption(...where)
    .action((id: number, given: { corners: Quad }) =>
      plan('write', (call) => replan(call, id, (plans) => [...plans, given])),
    );

  scan
    .command('adjust')
    .description('move a print’s corners')
    .argument('<print>', 'the print', itemId)
    .requiredOption(...where)
    .action((id: number, given: { corners: Quad }) =>
      plan('write', (call) =>
        replan(call, id, (plans) => {
          if (!plans.some((one) => one.id === id)) throw new Refusal('usage', `Item ${id} is not a print.`);
          return plans.map((one) => (one.id === id ? { id, ...given } : one));
        }),
      ),
    );
}
