import { sampleFolder } from '#core/preferences';
import { sampleStage } from '#core/sample';
import type { LibraryEvent } from '#shared/events';
import type { OpenLibrary } from '#shared/shell';
import { Connection } from './connection.ts';
import type { Libraries } from './libraries.ts';

/** Makes what the sample lacks beside the library that is open, which stays open if that fails. */
export async function openSample(libraries: Libraries, send: (event: LibraryEvent) => void): Promise<OpenLibrary> {
  const folder = sampleFolder();
  if (sampleStage(folder) !== 'whole' && (await libraries.state()).library?.folder !== folder) {
    const maker = new Connection(folder, 'writer', (event) => {
      const job = event.type === 'jobs' && event.jobs.find(({ kind }) => kind === 'sample');
      if (job) send({ type: 'making', job });
    });
    try {
      await maker.open({ create: true });
      await maker.call('sample.make', {});
    } finally {
      await maker.close();
      send({ type: 'making', job: null });
    }
  }
  return libraries.open(folder, {});
}
