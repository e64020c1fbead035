import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Crop, type Flip, mostTilt, photoEdits } from '#shared/photo';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { type Plan, type SelectionOptions, itemId, selectionOf, withSelection } from '../arguments.ts';
import { said } from '../output.ts';

const turns = { right: 90, left: -90, '90': 90, '180': 180, '270': 270, '-90': -90 } as const;

interface EditOptions extends SelectionOptions {
  rotate?: keyof typeof turns;
  flip?: Flip;
  straighten?: number;
  crop?: Crop;
  restoreColour?: boolean;
  reset?: boolean;
}

function degrees(text: string): number {
  const angle = Number(/^\s*([+-]?\d*[.,]?\d+)\s*°?\s*$/.exec(text.replace('−', '-'))?.[1]?.replace(',', '.'));
  if (Math.abs(angle) <= mostTilt) return angle;
  throw new InvalidArgumentError(`It takes degrees clockwise, from -${mostTilt} to ${mostTilt}.`);
}

function crop(text: string): Crop {
  const edges = text.split(',').map((edge) => Number(/^\s*(\d+(?:\.\d+)?)\s*%?\s*$/.exec(edge)?.[1]) / 100);
  const [top, right, bottom, left] = edges.length === 1 ? Array<number | undefined>(4).fill(edges[0]) : edges;
  const { data } = photoEdits.shape.crop.safeParse({ top, right, bottom, left });
  if (data && edges.length <= 4) return data;
  throw new InvalidArgumentError(
    'It takes percentages that leave some of the picture: one for every edge, or top,right,bottom,left.',
  );
}

export function addPhotos(program: Command, plan: Plan): void {
  const photo = program.command('photo').description('turn, crop and restore photos; no file is touched');
  withSelection(photo.command('edit').description('change how photos are shown and shared'))
    .addOption(new Option('--rotate <turn>', 'turn it further; degrees are clockwise').choices(Object.keys(turns)))
    .addOption(new Option('--flip <way>', 'mirror it').choices(['horizontal', 'vertical']))
    .option('--straighten <degrees>', 'its tilt, clockwise; 0 takes that away', degrees)
    .option('--crop <percent>', 'hide this much of every edge, or of top,right,bottom,left; 0 shows all', crop)
    .option('--restore-colour', 'bring back faded colour')
    .option('--no-restore-colour', 'show the file’s own colour')
    .option('--reset', 'first take all its edits away')
    .action((ids: string[], { where, all, ...options }: EditOptions) => {
      if (Object.keys(options).length === 0) throw new Refusal('usage', 'Say what to change, as in --rotate right.');
      const selection = selectionOf(ids, { where, all });
      const { rotate, restoreColour: restored, ...rest } = options;
      plan('write', async (call) => {
        const result = await call('photos.edit', { selection, turn: rotate && turns[rotate], restored, ...rest });
        return said(result, `Changed ${count(result.changed, 'photo')}.`);
      });
    });

  const about = (name: string, description: string) =>
    photo.command(name).description(description).argument('<id>', 'the photo', itemId);
  about('hand-over', 'make a copy to edit in another app, and print its path').action((id: number) =>
    plan('write', async (call) => {
      const copy = await call('photos.handOver', { id });
      return said(copy, copy.path);
    }),
  );
  about('take-back', 'make what the other app saved its new version').action((id: number) =>
    plan('write', async (call) => {
      const result = await call('photos.takeBack', { id });
      const words = result.changed ? 'Took it back. The earlier version is kept.' : 'It is the same as before.';
      return { ...said(result, words), notes: result.warnings };
    }),
  );
  about('drop-copy', 'remove a copy that was handed over and not edited').action((id: number) =>
    plan('write', async (call) => {
      await call('photos.dropCopy', { id });
      return said({ id }, 'No copy of it is out.');
    }),
  );
}
