import { type Command, InvalidArgumentError, Option } from 'commander';
import { Refusal } from '#shared/refusal';
import { type Adjustments, adjustments, unadjusted } from '#shared/tape';
import { type Plan, itemId } from '../arguments.ts';
import { describeAdjustments } from '../describe-tapes.ts';
import { said } from '../output.ts';

interface AdjustOptions {
  aspect?: Adjustments['aspect'] | 'auto';
  fieldOrder?: Adjustments['fieldOrder'] | 'auto';
  rotation?: string;
  crop?: Adjustments['crop'];
  reset?: boolean;
}

function crop(text: string): Adjustments['crop'] {
  const edges = text.split(',').map((edge) => Number(/^\s*(\d+(?:\.\d+)?)\s*%?\s*$/.exec(edge)?.[1]) / 100);
  const [top, right, bottom, left] = edges.length === 1 ? Array<number | undefined>(4).fill(edges[0]) : edges;
  const { data } = adjustments.shape.crop.safeParse({ top, right, bottom, left });
  if (data && edges.length <= 4) return data;
  throw new InvalidArgumentError('It takes percentages from 0 to 25: one for every edge, or top,right,bottom,left.');
}

export function addAdjust(tape: Command, plan: Plan): void {
  const choice = (flags: string, description: string, values: string[]) =>
    new Option(flags, description).choices(values);
  tape
    .command('adjust')
    .description('change how a video is shown and saved; its file is not touched')
    .argument('<id>', 'the tape, or one of its clips', itemId)
    .addOption(choice('--aspect <aspect>', 'the shape of the picture', ['4:3', '16:9', 'auto']))
    .addOption(choice('--field-order <order>', 'which field comes first', ['top', 'bottom', 'progressive', 'auto']))
    .addOption(choice('--rotation <degrees>', 'clockwise', ['0', '90', '180', '270']))
    .option('--crop <percent>', 'hide this much of every edge, or of top,right,bottom,left', crop)
    .option('--reset', 'leave all the rest to the file again')
    .action((id: number, { reset, ...options }: AdjustOptions) => {
      if (!reset && Object.keys(options).length === 0) {
        throw new Refusal('usage', 'Say what to change, as in --aspect 16:9.');
      }
      const given = Object.entries(options).map(([key, value]) => [
        key,
        value === 'auto' ? null : key === 'rotation' ? Number(value) : value,
      ]);
      const changes: Partial<Adjustments> = { ...(reset && unadjusted), ...Object.fromEntries(given) };
      plan('write', async (call) => {
        const now = await call('tapes.adjust', { id, ...changes });
        return said(now, `It is shown ${describeAdjustments(now)}.`);
      });
    });
}
