import { z } from 'zod';
import { photoEdits } from '../photo.ts';
import { type Changed, id, reads, selection, writes } from './define.ts';

const { straighten, crop, restored } = photoEdits.shape;

/** A copy that another app has been given. Once that has saved, `path` is of what it saved. */
export interface HandedCopy {
  path: string;
  changed: boolean;
}

export const photoCommands = {
  /** Each change is to the photo as it is seen by then, in this order. Videos among the selection are passed over. */
  'photos.edit': writes<Changed>()({
    selection,
    reset: z.boolean().optional(),
    turn: z.literal([-270, -180, -90, 0, 90, 180, 270]).optional(),
    flip: z.enum(['horizontal', 'vertical']).optional(),
    straighten: straighten.optional(),
    crop: crop.optional(),
    restored: restored.optional(),
  }),
};

export const elsewhereCommands = {
  /** Makes a copy with the photo's edits in it, unless one is out already. */
  'photos.handOver': writes<HandedCopy>()({ id }),
  'photos.handedOver': reads<HandedCopy | null>()({ id }),
  /** What the other app saved becomes the photo's new version. */
  'photos.takeBack': writes<Changed & { warnings: string[] }>()({ id }),
  /** Only a copy that has not been edited. */
  'photos.dropCopy': writes()({ id }),
};
