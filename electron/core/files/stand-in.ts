// What is kept of an offloaded original, so that all but saving it works with no store at hand.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Survey } from '#shared/tape';
import type { Layout } from '../layout.ts';

/** Of a video's. `key` names the adjustments that are in its picture already. */
export interface AboutStandIn {
  /** The original's, so that cuts still land on its frames. */
  survey: Survey;
  key: string;
}

export const standInFolder = 'stand-in';

export function standInOf(layout: Layout, { sha256, type }: { sha256: string; type: string }) {
  const folder = join(layout.proxies(sha256), standInFolder);
  const aboutPath = join(folder, 'about.json');
  return {
    folder,
    path: join(folder, type.startsWith('image/') ? 'picture.jpg' : 'video.mp4'),
    aboutPath,
    about(): AboutStandIn | null {
      try {
        return JSON.parse(readFileSync(aboutPath, 'utf8')) as AboutStandIn;
      } catch {
        return null;
      }
    },
  };
}
