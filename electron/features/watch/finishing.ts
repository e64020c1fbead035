// Whether a file is finished. No one sign is enough: a capture stalls, room is set aside, and a writer may be remote.
import { isPlaceholder } from '#core/files/volumes';
import { beingWritten } from '#core/files/writers';
import type { Pool } from '#core/pool/index';
import { toFailure } from '#shared/refusal';
import type { Tasks } from '../../workers/tasks.ts';
import type { Present } from './listing.ts';

type Ending = Tasks['ending']['output'];

/** Milliseconds that a file must go unchanged: the less its content proves, the longer. */
const quiet = { photo: 3_000, video: 10_000, stream: 60_000, doubtful: 600_000 };
/** A disk's clock may be slow, so even an old file is seen twice. */
const secondLook = 1_000;

const doubts: Partial<Record<Ending, string>> = {
  cut: 'It stops before its end.',
  blank: 'It ends in a blank stretch.',
};

interface Sighting {
  look: string;
  /** When it was first seen like this, and since when it is taken to have been so. */
  seen: number;
  since: number;
  ending?: Ending;
}

export type Verdict =
  | { is: 'finished' }
  /** It has been left alone for long, but does not look whole. */
  | { is: 'doubtful'; reason: string }
  /** `wait`: milliseconds until that may be different, with no sign from the folder. */
  | { is: 'unfinished'; reason: string; wait: number };

const unfinished = (reason: string, wait: number): Verdict => ({ is: 'unfinished', reason, wait });
const justWritten = 'It has only just been written.';

/** Remembers how files looked, from one look at a folder to the next. */
export class Finishing {
  readonly #pool: Pool;
  #sightings: Map<string, Sighting> | null = null;

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  /** `now` is from before the files were listed. Once `enough` are finished, the rest wait for the next look. */
  async judge(files: Present[], now: number, enough: number, signal?: AbortSignal): Promise<[Present, Verdict][]> {
    const before = this.#sightings;
    const sighted = files.map((file) => {
      const look = `${file.stamp} ${file.beside} ${file.changed}`;
      const earlier = before?.get(file.path);
      const seen = Date.now();
      // Only what was there from the start is believed about its age.
      const fresh: Sighting = { look, seen, since: before ? seen : Math.min(seen, file.changed) };
      return { file, sighting: earlier?.look === look ? earlier : fresh };
    });
    this.#sightings = new Map(sighted.map(({ file, sighting }) => [file.path, sighting]));

    const waitFor = ({ seen, since }: Sighting, time: number) => Math.max(since + time, seen + secondLook) - now;
    const atRest = sighted.filter(({ sighting }) => waitFor(sighting, quiet.photo) <= 0);
    const busy = await beingWritten(atRest.flatMap(({ file }) => [file.path, ...file.companions]));

    const verdictOn = async (file: Present, sighting: Sighting): Promise<Verdict> => {
      if ([file.path, ...file.companions].some((path) => busy.has(path))) {
        return unfinished('A program is still writing it.', quiet.photo);
      }
      const least = waitFor(sighting, file.kind === 'photo' ? quiet.photo : quiet.video);
      if (least > 0) return unfinished(justWritten, least);
      if (file.kind !== 'disc' && file.bytes === 0) return unfinished('It is empty.', Infinity);
      if (file.kind !== 'disc' && isPlaceholder(file.path))
        return unfinished('Its content is not on the disk.', Infinity);
      sighting.ending ??=
        file.kind === 'disc' ? 'stream' : await this.#pool.run('ending', { path: file.path }, { signal });
      if (sighting.ending === 'whole') return { is: 'finished' };
      const reason = doubts[sighting.ending];
      const wait = waitFor(sighting, reason ? quiet.doubtful : quiet.stream);
      if (wait > 0) return unfinished(reason ?? justWritten, wait);
      return reason ? { is: 'doubtful', reason } : { is: 'finished' };
    };

    const verdicts: [Present, Verdict][] = [];
    let decided = 0;
    for (const { file, sighting } of sighted) {
      signal?.throwIfAborted();
      const verdict =
        decided >= enough
          ? unfinished('It is waiting its turn.', 0)
          : await verdictOn(file, sighting).catch((error: unknown) => unfinished(toFailure(error).message, Infinity));
      if (verdict.is !== 'unfinished') decided++;
      verdicts.push([file, verdict]);
    }
    return verdicts;
  }
}
