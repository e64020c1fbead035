import { join } from 'node:path';
import { makeStampedTape } from '../test/stamps.js';
import { chooseMenu, expect, expectAccessible, test } from './support/app.js';
import { command, row, tile } from './support/library.js';
import { clipsOf, press, screen, side } from './support/tape.js';

test('a tape’s stamps are shown, asked about once, and accepted singly or all at once @third2', async ({
  launch,
  folder,
}) => {
  const capture = makeStampedTape(join(folder, 'Tape 3.mpg'), [[' 4. 7.1992', '10:25'], [], [' 9. 7.1992']]);
  const { app, page } = await launch({ library: join(folder, 'Archive') });
  await expect(row(page, 'Everything')).toBeVisible();
  await command(page, 'import.run', { paths: [capture] });
  await tile(page, 'Tape 3').click();
  await press(page, 'Shift+F10');
  await page.getByRole('menuitem', { name: /Cut into clips/ }).press('Enter');
  await screen(page).getByRole('button', { name: 'Find scenes' }).click();
  await side(page).getByRole('button', { name: 'See the dates' }).click();

  const panel = page.getByRole('complementary', { name: 'Date stamps' });
  const question = panel.getByRole('region', { name: 'Day or month first' });
  await expect(question.getByRole('button')).toHaveText(['4 Jul 1992', '7 Apr 1992']);
  await expect(question.getByRole('img')).toHaveJSProperty('naturalWidth', 600);
  await question.getByRole('button', { name: '4 Jul 1992' }).click();
  await expect(question).toBeHidden();
  await expect(panel.getByRole('listitem')).toContainText([/4 Jul 1992/, /between two/, /9 Jul 1992/]);
  await expectAccessible(page);

  const dates = () => expect.poll(async () => (await clipsOf(page, 1)).map(({ item }) => item.date));
  await panel.getByRole('list').focus();
  await press(page, 'Tab', 'Enter');
  await expect(panel.getByRole('button', { name: 'Accepted' })).toBeFocused();
  await panel.getByRole('button', { name: 'Accept all 2 dates' }).click();
  await dates().toEqual(['1992-07-04', '1992-07-04/1992-07-09', '1992-07-09']);
  await chooseMenu(app, 'undo');
  await dates().toEqual(['1992-07-04', null, null]);
  await press(page, 'Escape');
  await expect(side(page)).toContainText('stamps can date 2 clips');
});
