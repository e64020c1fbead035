import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../bin/runtime.js';
import { makePhoto } from '../test/media.js';
import { expect, test } from './support/app.js';

test.skip(process.platform !== 'linux', 'Only the Linux package carries its own Node');

test('the packaged app imports a photo with no display and no Node, then shows it', async ({
  launch,
  folder,
  environment,
}) => {
  test.slow();
  // Away from the checkout, so that the package cannot lean on its node_modules.
  const release = join(folder, 'release');
  execFileSync(process.execPath, [join(root, 'scripts/package.js'), `-c.directories.output=${release}`]);
  const unpacked = join(release, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);

  makePhoto(join(folder, 'Harbour.jpg'), { width: 640, height: 480 });
  const bare = { PATH: join(folder, 'nothing'), HOME: folder, HOMEREEL_CONFIG: environment.HOMEREEL_CONFIG };
  const homereel = (...args) =>
    spawnSync(join(unpacked, 'homereel'), args, { cwd: folder, env: bare, encoding: 'utf8' });

  const imported = homereel('--library', 'library', '--json', 'import', 'Harbour.jpg');
  expect(JSON.parse(imported.stdout), imported.stderr).toMatchObject({ added: [{ id: 1 }], failed: [] });
  expect(JSON.parse(homereel('list', '--json').stdout)).toMatchObject([{ title: 'Harbour', width: 640, height: 480 }]);
  expect(homereel()).toMatchObject({ status: 1, stderr: expect.stringContaining('no display') });

  // With the previews gone, the window's own worker has to make the thumbnail.
  rmSync(join(folder, 'library/.homereel/previews'), { recursive: true });
  const { page } = await launch({
    program: join(unpacked, 'homereel-window'),
    env: { ...bare, HOME: environment.HOME, HOMEREEL_NODE: undefined, HOMEREEL_WORKER: undefined },
  });
  const thumbnail = page.locator('img[src^="media://thumbnail/1"]').first();
  await expect.poll(() => thumbnail.evaluate((image) => image.naturalWidth)).toBeGreaterThanOrEqual(400);
});
