import { rmSync } from 'node:fs';
import { toReply } from '#shared/refusal';
import { keepErrors } from '../log/index.ts';
import { createContext, report, type Context, type Running } from './context.ts';
import { copy } from './copy.ts';
import { fullCopy } from './edits/full-copy.ts';
import { ending } from './ending.ts';
import { endWithParent } from './lifeline.ts';
import { hashPictures, nearHashes, samePicture } from './likeness/index.ts';
import { look } from './look.ts';
import { preview } from './preview.ts';
import { findPrints, samePrints } from './prints/index.ts';
import { giveWayToWindow } from './priority.ts';
import { rclone } from './rclone.ts';
import { drawPicture, drawTape } from './sample/index.ts';
import { recordedAt, scan } from './scenes/index.ts';
import { save } from './save/index.ts';
import { composeSidecars, readSidecars } from './sidecars/index.ts';
import { badSide, loudness, waveform } from './sound/index.ts';
import { compare, findLevels } from './tape/levels.ts';
import { playableCopy } from './tape/playable-copy.ts';
import { stampCrop } from './stamps/crop.ts';
import { frame, stream, survey } from './tape/tasks.ts';
import type { Order, TaskName, Tasks } from './tasks.ts';
import { unpack } from './unpack.ts';
import { captionPictures, webPictures } from './web/pictures.ts';
import { captionVideo, fragmentVideo, webVideo } from './web/video.ts';

const handlers: { [N in TaskName]: (input: Tasks[N]['input'], context: Context) => Promise<Tasks[N]['output']> } = {
  look,
  copy,
  ending,
  unpack,
  composeSidecars,
  readSidecars,
  preview,
  fullCopy,
  findPrints,
  samePrints,
  hashPictures,
  nearHashes,
  samePicture,
  drawPicture,
  drawTape,
  scan,
  stampCrop,
  recordedAt,
  survey,
  frame,
  stream,
  save,
  playableCopy,
  findLevels,
  compare,
  badSide,
  waveform,
  loudness,
  webPictures,
  webVideo,
  captionPictures,
  captionVideo,
  fragmentVideo,
  rclone,
};

const running = new Map<number, Running>();

async function run<N extends TaskName>(id: number, name: N, input: Tasks[N]['input']) {
  const context = createContext(id);
  running.set(id, context);
  context.progress();
  const reply = await toReply(() => handlers[name](input, context));
  running.delete(id);
  await report({ type: 'done', id, reply, memory: process.memoryUsage.rss() });
}

keepErrors('worker');
if (process.env.HOMEREEL_FOR_WINDOW) giveWayToWindow();
endWithParent(() => {
  for (const path of [...running.values()].flatMap(({ outputs }) => [...outputs])) {
    try {
      rmSync(path, { force: true });
    } catch {
      // Nobody is left to tell.
    }
  }
});

process.on('message', (order: Order) => {
  if (order.type === 'run') void run(order.id, order.name, order.input);
  else running.get(order.id)?.cancel();
});
