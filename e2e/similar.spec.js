import { join } from 'node:path';
import { drawTwins } from '../test/look-alikes.js';
import { expect, expectAccessible, test } from './support/app.js';
import { command, edit, expectCount, row } from './support/library.js';

test('look-alikes are merged, told apart and undone from the keyboard', async ({ launch, cli, folder }) => {
  const library = join(folder, 'library');
  const plans = [
    ['scene 1', 'resized', 'a small'],
    ['scene 1', 'original', 'b large'],
    ['scene 1', 'resized', 'c third'],
    ['scene 2', 'original', 'd'],
    ['scene 2', 'turned', 'e'],
  ].map(([source, kind, name], seed) => ({ source, kind, seed, path: join(folder, `${name}.jpg`) }));
  await cli(['--library', library, 'import', ...drawTwins(plans)]);
  const { page } = await launch({ library });
  await expectCount(page, 'Everything', 5);
  await edit(page, [1], { description: 'The fair' });
  await edit(page, [2], { audience: 'public' });
  await row(page, 'Look-alikes').click();
  const screen = page.getByRole('main', { name: 'Look-alikes' });
  const kept = (name) => expect(screen.getByRole('radio', { name: `Keep ${name}` })).toBeChecked();
  const press = (key) => page.keyboard.press(key);

  await kept('b large');
  await expect(screen).toContainText('Group 1 of 2');
  await expect(screen).toContainText('Suggested: its picture has the most pixels');
  await expect(screen).toContainText('gains: description');
  await expect(screen).toContainText('It becomes private');
  await expectAccessible(page);
  await press('ArrowRight');
  await kept('a small');
  await press('1');
  await press('Shift+Digit3');
  await press('t');
  await press('Enter');
  await expect(screen.getByRole('heading', { level: 2 })).toHaveText(['b large', 'c third']);
  expect(await command(page, 'items.get', { ids: [1, 2, 3] })).toMatchObject([
    { trashed: true },
    { trashed: false, description: 'The fair', audience: 'private' },
    { trashed: false },
  ]);

  await press('d');
  await kept('d');
  await expect(screen).toContainText('Group 1 of 1');
  await press('Control+z');
  await kept('b large');
  await press('ArrowDown');
  await kept('d');
  await press('d');
  await kept('b large');
  await press('d');
  await expect(screen).toContainText('You have been through 2 groups');
  await press('Escape');
  await expectCount(page, 'Trash', 1);
  await row(page, 'Look-alikes').click();
  await expect(screen).toContainText('No look-alikes');
});
