import { dirname } from 'node:path';
import { type Command, Option } from 'commander';
import { type TidyEntry, type TidyStep, tidySteps } from '#shared/commands/stories';
import { limits } from '#shared/item';
import { type Plan, absolutePath } from '../arguments.ts';
import type { Outcome } from '../output.ts';
import { readTextFile } from '../text-file.ts';

interface Options {
  text?: string;
  from?: string;
  tidy?: boolean;
  skip?: TidyStep[];
  fetch?: boolean;
}

const withSteps = (command: Command) =>
  command
    .addOption(new Option('--skip <step...>', 'leave out these steps of tidying').choices(tidySteps))
    .option('--fetch', 'fetch pictures from the web, whatever the setting story.steps says');

const stepsOf = ({ tidy = true, skip = [], fetch }: Options) => ({
  ...(fetch && { remote: true }),
  ...Object.fromEntries((tidy ? skip : tidySteps).map((step) => [step, false])),
});

const logged = (entries: TidyEntry[], otherwise: string): Outcome => ({
  json: entries,
  lines: () =>
    entries.length > 0
      ? entries.map(({ album, address, item, note }) => `${album}: ${address ?? `item ${item}`}: ${note}`)
      : [otherwise],
});

export function addStories(album: Command, plan: Plan): void {
  withSteps(
    album
      .command('story')
      .description('show an album’s story, or save and tidy a new one')
      .argument('<name>', 'the album'),
  )
    .option('--text <markdown>', 'the story; ![caption](homereel://item/12) embeds an item, and "" removes it')
    .addOption(new Option('--from <file>', 'a file that holds the story').argParser(absolutePath).conflicts('text'))
    .option('--no-tidy', 'save it just as it is')
    .action((name: string, options: Options) => {
      const { text, from } = options;
      const story = from === undefined ? text : readTextFile(from, 4 * limits.story);
      plan(story === undefined ? 'read' : 'write', async (call) => {
        if (story === undefined) {
          const shown = (await call('albums.show', { album: name })).story;
          return { json: shown, lines: () => shown?.split('\n') ?? [] };
        }
        const base = from === undefined ? process.cwd() : dirname(from);
        return logged(
          await call('stories.save', { album: name, story, base, steps: stepsOf(options) }),
          'Saved the story.',
        );
      });
    });

  withSteps(album.command('tidy').description('turn the pictures in stories into embedded items'))
    .argument('[name...]', 'the albums; all of them if none is named')
    .action((albums: string[], options: Options) =>
      plan('write', async (call) =>
        logged(await call('stories.tidy', { albums, steps: stepsOf(options) }), 'There was nothing to tidy.'),
      ),
    );

  album
    .command('tidy-log')
    .description('list what tidying has done, newest first')
    .argument('[name]', 'only this album’s')
    .action((name?: string) =>
      plan('read', async (call) => logged(await call('stories.log', { album: name }), 'Nothing has been tidied.')),
    );
}
