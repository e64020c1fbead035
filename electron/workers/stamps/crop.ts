import { Refusal } from '#shared/refusal';
import type { Context } from '../context.ts';
import { writePreview } from '../files/output.ts';
import { decode, openTape, runFfmpeg, upright } from '../tape/index.ts';
import type { Tasks } from '../tasks.ts';
import { imageOf } from '../video/poster.ts';

/** The shape of every crop, so that a list of them lines up. */
const size = { width: 600, height: 150 };

/** An enlarged picture of a stamp, without the user's settings, so that no cropped edge hides it. */
export async function stampCrop({ tape: file, stamp: { at, box }, to }: Tasks['stampCrop']['input'], context: Context) {
  const tape = await openTape(file, context, { exact: false });
  const { input, picture } = await decode(tape, { start: at, end: at }, { picture: 'stored' }, context);
  const shape = (size.height / size.width) * (tape.shown.width / tape.shown.height);
  const width = Math.min(1, Math.max(box.width * 1.15, (box.height * 1.8) / shape));
  const height = Math.min(1, width * shape);
  const [x, y] = [box.left + (box.width - width) / 2, box.top + (box.height - height) / 2].map((edge) =>
    Math.max(0, edge),
  );
  const crop = `crop=iw*${width}:ih*${height}:iw*${x}:ih*${y},scale=${size.width}:${size.height}:flags=lanczos,format=rgb24`;
  const output = [
    '-filter_complex',
    `${picture},${upright(tape)},${crop}`,
    '-an',
    '-frames:v',
    '1',
    '-f',
    'rawvideo',
    'pipe:1',
  ];
  const { output: pixels } = await runFfmpeg(['-noautorotate', ...input, ...output], context);
  if (pixels.length !== size.width * size.height * 3)
    throw new Refusal('unreadable', 'The video is damaged at this stamp.');
  await writePreview(
    to,
    await imageOf({ pixels, ...size })
      .jpeg({ quality: 88 })
      .toBuffer(),
    context,
  );
  return size;
}
