import { z } from 'zod';
import { clamp } from '#shared/numbers';

export const smallest = { width: 1024, height: 640 };
const usual = { width: 1440, height: 900 };

const saved = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });

type Area = Record<'x' | 'y' | 'width' | 'height', number>;

const overlap = (a: Area, b: Area) =>
  Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
  Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));

/** Where the window was, brought wholly onto a screen that is still there. */
export function placeWindow(remembered: unknown, screens: [primary: Area, ...Area[]]): z.infer<typeof saved> {
  const last = saved.safeParse(remembered).data;
  const home = last && screens.toSorted((a, b) => overlap(b, last) - overlap(a, last)).find((a) => overlap(a, last));
  const screen = home ?? screens[0];
  const width = clamp((last ?? usual).width, smallest.width, screen.width);
  const height = clamp((last ?? usual).height, smallest.height, screen.height);
  const centred = { x: screen.x + (screen.width - width) / 2, y: screen.y + (screen.height - height) / 2 };
  const { x, y } = home ? last : centred;
  return {
    x: clamp(Math.round(x), screen.x, screen.x + screen.width - width),
    y: clamp(Math.round(y), screen.y, screen.y + screen.height - height),
    width,
    height,
    maximized: last?.maximized ?? false,
  };
}
