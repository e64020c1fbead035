import { type Command, InvalidArgumentError, Option } from 'commander';
import { Refusal } from '#shared/refusal';
import { type Adjustments, type Levels, type PictureSettings, pictureSettings, plainPicture } from '#shared/tape';
import { type Plan, absolutePath, itemId, withSwitch } from '../arguments.ts';
import { describeAdjustments } from '../describe-tapes.ts';
import { said } from '../output.ts';
import { time } from '../times.ts';

interface AdjustOptions {
  aspect?: Adjustments['aspect'] | 'auto';
  fieldOrder?: Adjustments['fieldOrder'] | 'auto';
  rotation?: string;
  crop?: Adjustments['crop'];
  denoise?: boolean;
  levels?: Levels | 'auto' | 'off';
  reset?: boolean;
}

const sharesIn = (text: string) =>
  text.split(',').map((part) => Number(/^\s*(\d+(?:\.\d+)?)\s*%?\s*$/.exec(part)?.[1]) / 100);

function readLevels(text: string): AdjustOptions['levels'] {
  if (text === 'auto' || text === 'off') return text;
  const [black, white, ...more] = sharesIn(text);
  const { data } = pictureSettings.shape.levels.safeParse({ black, white });
  if (data && more.length === 0) return data;
  throw new InvalidArgumentError('It takes auto, off, or black,white in percent: from 0 to 30, and from 50 to 100.');
}

function crop(text: string): Adjustments['crop'] {
  const edges = sharesIn(text);
  const [top, right, bottom, left] = edges.length === 1 ? Array<number | undefined>(4).fill(edges[0]) : edges;
  const { data } = pictureSettings.shape.crop.safeParse({ top, right, bottom, left });
  if (data && edges.length <= 4) return data;
  throw new InvalidArgumentError('It takes percentages from 0 to 25: one for every edge, or top,right,bottom,left.');
}

export function addAdjust(tape: Command, plan: Plan): void {
  const choice = (flags: string, description: string, values: string[]) =>
    new Option(flags, description).choices(values);
  const adjust = tape
    .command('adjust')
    .description('change how a video is shown and saved; its file is not touched')
    .argument('<id>', 'the tape, or one of its clips', itemId)
    .addOption(choice('--aspect <aspect>', 'the shape of the picture', ['4:3', '16:9', 'auto']))
    .addOption(choice('--field-order <order>', 'which field comes first', ['top', 'bottom', 'progressive', 'auto']))
    .addOption(choice('--rotation <degrees>', 'clockwise', ['0', '90', '180', '270']))
    .option('--crop <percent>', 'hide this much of every edge, or of top,right,bottom,left', crop)
    .option('--levels <levels>', 'auto, off, or what becomes black,white in percent', readLevels);
  withSwitch(adjust, 'denoise', 'gently reduce the picture’s noise')
    .option('--reset', 'leave all the rest of the picture to the file again')
    .action((id: number, { reset, levels, ...options }: AdjustOptions) => {
      if (!reset && !levels && Object.keys(options).length === 0) {
        throw new Refusal('usage', 'Say what to change, as in --aspect 16:9.');
      }
      const given = Object.entries(options).map(([key, value]) => [
        key,
        value === 'auto' ? null : key === 'rotation' ? Number(value) : value,
      ]);
      const changes: Partial<PictureSettings> = { ...(reset && plainPicture), ...Object.fromEntries(given) };
      plan('write', async (call) => {
        const now = await call('tapes.adjust', {
          id,
          ...changes,
          ...(levels && { levels: levels === 'off' ? null : levels }),
        });
        return said(now, `It is shown ${describeAdjustments(now)}.`);
      });
    });

  tape
    .command('compare')
    .description('save one frame before and after noise reduction and levels, side by side')
    .argument('<id>', 'the tape, or one of its clips', itemId)
    .requiredOption('--to <file>', 'a new JPEG', absolutePath)
    .option('--at <time>', 'the frame, on the tape; its poster if not given', time)
    .action((id: number, options: { to: string; at?: number }) =>
      plan('read', async (call) => said(await call('tapes.compare', { id, ...options }), `Saved ${options.to}.`)),
    );
}
