import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from '../scripts/programs.js';
import { makePhoto, makeVideo } from '../test/media.js';
import { chooseMenu, expect, expectAccessible, pick, test } from './support/app.js';
import { button, command, dialog, row, tile } from './support/library.js';

test.skip(process.platform !== 'linux', 'Elsewhere programs are found off PATH too');

test('with no ffmpeg and no rclone the window says so, and takes an ffmpeg that is chosen @third0', async ({
  launch,
  folder,
}) => {
  const PATH = join(folder, 'programs');
  mkdirSync(PATH);
  const options = { library: join(folder, 'Archive'), env: { PATH, HOMEREEL_FFMPEG: '' } };
  const { app, page } = await launch(options);
  const notice = page.getByRole('region', { name: 'Missing programs' });
  await expect(notice).toContainText('ffmpeg is not installed. Homereel needs it to import, play and save videos');
  await expect(notice).toContainText('it from ffmpeg.org');
  await expect(notice).toContainText('rclone is not installed');
  await expect(notice).toContainText('Perl is not installed');

  writeFileSync(join(folder, 'preferences', 'programs.json'), '{');
  symlinkSync(findOnPath('perl'), join(PATH, 'perl'));
  await page.evaluate(() => window.dispatchEvent(new Event('focus')));
  await expect(notice.getByText('is not valid JSON')).toHaveText(/^Any choice of yours for ffmpeg, rclone and Perl/);
  await expect(notice).toContainText('ffmpeg is not installed. Homereel needs it');
  await button(notice, 'Or forget those choices').click();
  await expect(notice).not.toContainText('Perl');

  const paths = [makeVideo(join(folder, 'Party.mp4')), makePhoto(join(folder, 'Cake.jpg'))];
  expect(await command(page, 'import.run', { paths })).toMatchObject({
    added: [{ file: paths[1] }],
    failed: [{ reason: expect.stringContaining('ffmpeg, which is not installed') }],
  });
  await expect(tile(page, 'Cake')).toBeVisible();
  await expectAccessible(page);

  await button(notice, 'Stop reminding me of rclone').click();
  await chooseMenu(app, 'settings');
  const settings = dialog(page, 'Settings');
  await settings.getByRole('tab', { name: 'Programs' }).click();
  await expect(settings).toContainText('rclone is not installed');
  await pick(app, findOnPath('perl'));
  await button(settings, 'Choose ffmpeg…').click();
  await expect(page.getByText('as ffmpeg: it is another program')).toBeVisible();
  await pick(app, findOnPath('ffmpeg'));
  await button(settings, 'Choose ffmpeg…').click();
  await expect(settings).toContainText(`Your choice: ${findOnPath('ffmpeg')}`);
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  // The workers that were refused a moment ago are still running.
  expect((await command(page, 'import.run', { paths })).added).toHaveLength(1);
  await expect(notice).toBeHidden();
  await page.reload();
  await expect(row(page, 'Everything')).toBeVisible();
  expect(await page.evaluate(() => window.homereel.shell('programs', { thorough: false }))).toMatchObject({
    value: { dismissed: ['rclone'] },
  });
  await expect(notice).toBeHidden();
});
