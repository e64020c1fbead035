import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from '#core/catalogue/sql';
import type { Handlers, Library } from '#core/feature';
import type { JobControl } from '#core/jobs';
import { notForSample, noteSampleStage, sampleStage } from '#core/sample';
import type { Sample, sampleCommands } from '#shared/commands/sample';
import { Refusal } from '#shared/refusal';
import { type Making, addPhotos, addTape } from './add.ts';

const itemsIn = ({ db }: Library) => db.count(sql`SELECT count(*) FROM item`);

async function make(library: Library, job: JobControl): Promise<Sample> {
  const { root } = library.layout;
  let withoutTape: string | null = null;

  async function reach(stage: 'photos' | 'whole', add: (making: Making) => Promise<void>) {
    const scratch = await realpath(await mkdtemp(join(tmpdir(), 'homereel-sample-')));
    await add({ library, job, scratch }).finally(() => rm(scratch, { recursive: true, force: true }));
    // Or Undo would take the sample apart.
    library.gate.changeForGood(() => {});
    await library.mover.settle();
    noteSampleStage(root, stage);
  }

  if (sampleStage(root) === 'begun') await reach('photos', addPhotos);
  if (sampleStage(root) === 'photos') {
    await reach('whole', addTape).catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.code !== 'missing-program') throw error;
      withoutTape = error.message;
    });
  }
  return { folder: root, items: itemsIn(library), withoutTape };
}

export const sampleHandlers: Handlers<typeof sampleCommands> = {
  'sample.make'(library) {
    const { root } = library.layout;
    if (sampleStage(root) === null) {
      if (itemsIn(library) > 0) throw notForSample(root);
      noteSampleStage(root, 'begun');
    }
    return library.jobs.run({ kind: 'sample', label: 'Making the sample library' }, (job) => make(library, job));
  },
};
