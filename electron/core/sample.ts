import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '#shared/refusal';
import { layoutOf } from './layout.ts';
import { holdsNothing } from './location.ts';

const stages = ['begun', 'photos', 'whole'] as const;
/** With `photos`, only its tape is lacking. */
export type SampleStage = (typeof stages)[number];

const marker = (folder: string) => join(layoutOf(folder).own, 'sample');

export const isSample = (folder: string) => existsSync(marker(folder));

/** How far the sample in this folder has been made. Null for any other folder. */
export function sampleStage(folder: string): SampleStage | null {
  if (!isSample(folder)) return null;
  const noted = readFileSync(marker(folder), 'utf8');
  return stages.find((stage) => stage === noted) ?? 'begun';
}

export function noteSampleStage(folder: string, stage: SampleStage): void {
  writeFileSync(`${marker(folder)}.new`, stage);
  renameSync(`${marker(folder)}.new`, marker(folder));
}

export const notForSample = (folder: string) =>
  new Refusal(
    'exists',
    `${folder} holds other things. The sample is a library of its own, and needs a new or empty folder.`,
  );

export function refuseUsedFolder(folder: string): void {
  if (!isSample(folder) && !holdsNothing(folder)) throw notForSample(folder);
}
