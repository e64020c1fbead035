import { join } from 'node:path';
import { makeDisc, makeVob } from '../test/discs.js';
import { makeTape } from '../test/tapes.js';
import { drop, expect, expectAccessible, test } from './support/app.js';
import { button, chooseFromMenu, details, expectTiles, tile } from './support/library.js';
import { clipsOf, frameOnShow, press, screen, side } from './support/tape.js';

test('a run of files comes in as one tape, and a DVD with its chapters @third1', async ({ launch, folder }) => {
  const source = join(folder, 'Box');
  for (const [at, number] of [1, 2, 4].entries())
    makeTape(join(source, `Oslo ${number}.mpg`), { seconds: 0.6, first: at * 15 });
  makeDisc(join(source, 'Wedding'), [[[{ file: makeVob({ seconds: 2.4 }), chapters: [0, 1.3] }]]]);
  const { page } = await launch({ library: join(folder, 'library') });
  await expect(details(page)).toBeVisible();
  await drop(page, source);

  await expect(page.getByText('3 files, Oslo 1.mpg to Oslo 4.mpg, look like one tape')).toBeVisible();
  await expect(page.getByText('Number 3 is missing between Oslo 2.mpg and Oslo 4.mpg.')).toBeVisible();
  await button(page, 'Add as one tape').click();
  await expect(page.getByRole('listitem', { name: 'Oslo 1.mpg' })).toContainText('One tape of 3 files');
  await expect(page.getByRole('listitem', { name: 'VIDEO_TS' })).toContainText('DVD with 1 title and 2 chapters');
  await expectAccessible(page);
  await button(page, 'Add 2 items').click();
  await button(page, 'Done').click();
  await expectTiles(page, ['Oslo', 'Wedding']);

  await chooseFromMenu(page, tile(page, 'Oslo'), 'Part into its files');
  await expectTiles(page, ['Oslo 1', 'Wedding', 'Oslo 2', 'Oslo 4']);
  await tile(page, 'Oslo 1').click();
  for (const name of ['Oslo 2', 'Oslo 4']) await tile(page, name).click({ modifiers: ['ControlOrMeta'] });
  await chooseFromMenu(page, tile(page, 'Oslo 2'), 'Join into one tape');
  await expectTiles(page, ['Oslo', 'Wedding']);

  await chooseFromMenu(page, tile(page, 'Oslo'), 'Cut into clips…');
  await expect.poll(() => frameOnShow(page)).toBe(0);
  await press(page, 'Space');
  await expect.poll(() => frameOnShow(page)).toBe(44);
  await press(page, 'Escape');
  await expect(screen(page)).toHaveCount(0);

  await chooseFromMenu(page, tile(page, 'Wedding'), 'Cut into clips…');
  await expect(side(page)).toContainText('2 chapters');
  await side(page)
    .getByRole('button', { name: /^Cut at/ })
    .click();
  await expect.poll(async () => (await clipsOf(page, 4)).map(({ start }) => start)).toEqual([0, 1.36]);
});
