import { z } from 'zod';
import { photoEdits } from '../photo.ts';
import { type Changed, selection, writes } from './define.ts';

const { straighten, crop, restored } = photoEdits.shape;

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
