import { join } from 'node:path';
import { makeDriftingTape } from '../test/sound.js';
import { soundError } from '../test/tapes.js';
import { expect, expectAccessible, test } from './support/app.js';
import { command, details, row, tile } from './support/library.js';
import { clock, press } from './support/tape.js';

test('a tape’s sound is slid into step, its picture cleaned up, and it is dated by an age @third0', async ({
  launch,
  folder,
}) => {
  const spoil = 'pan=stereo|c0=0*c0|c1=c1';
  const capture = makeDriftingTape(join(folder, 'Tape.mp4'), { seconds: 6, late: 0.14, drift: 1 / 15, spoil });
  const { page } = await launch({ library: join(folder, 'Archive') });
  await expect(row(page, 'Everything')).toBeVisible();
  const changes = { add: [{ taxonomy: 'person', path: 'Anna' }] };
  await command(page, 'import.run', { paths: [capture], changes });

  await tile(page, 'Tape').click();
  await details(page).getByRole('button', { name: 'Anna', exact: true }).click();
  await page.getByRole('textbox', { name: 'Born' }).fill('14 March 1985');
  await press(page, 'Enter');
  await expect(page.getByRole('region', { name: 'About Anna' })).toContainText('14 Mar 1985');
  await tile(page, 'Tape').click();
  await details(page).getByRole('textbox', { name: 'Date' }).fill('Anna aged 5');
  await expect(details(page)).toContainText('Read as March 1990 to March 1991');
  await press(page, 'Enter');
  await expect(details(page).getByRole('group', { name: 'People' })).toHaveText('Anna· 5');

  await tile(page, 'Tape').click({ button: 'right' });
  await page.getByRole('menuitem', { name: /Cut into clips/ }).click();
  await expect(page.locator('.toasts')).toContainText('The left side of the sound is dead, so the right is now used');
  await press(page, 'w', 'Shift+ArrowRight');
  await expect(clock(page)).toHaveText('0:00:01.00');
  const waveform = page.getByRole('slider', { name: 'Waveform' });
  await expect(waveform).toHaveAttribute('aria-busy', 'false');

  // The beep that belongs to this frame is the first one drawn after the middle.
  const late = await waveform.locator('canvas').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 4, canvas.width / 2, 1);
    return data.findIndex((value, i) => i % 4 === 3 && value > 0) / 4 / canvas.width;
  });
  const { x, y, width } = await waveform.boundingBox();
  await page.mouse.move(x + width * (0.5 + late), y + 20);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + 20, { steps: 3 });
  await page.mouse.up();
  const points = page.getByRole('list', { name: 'Sync points' }).getByRole('listitem');
  await expect(points).toHaveText([/0:00:01\.00(19|20|21)\d ms earlier/]);

  await press(page, ...Array(3).fill('Shift+ArrowRight'), '<', '<', '<', '>', ',', '.');
  await expect(points).toHaveText([/earlier/, /0:00:04\.00(39|40|41)\d ms earlier/]);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Picture settings' }).click();
  await page.getByRole('checkbox', { name: 'Reduce noise gently' }).click();
  await expect(page.locator('.before-after img')).toHaveCount(2);
  await expectAccessible(page);
  const { file } = await command(page, 'tapes.save', { id: 1, to: join(folder, 'saved.mp4') });
  expect(soundError(file)).toBeLessThan(0.04);
});
