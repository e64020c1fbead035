import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../bin/runtime.js';

const dist = join(root, 'dist');
const stamps = join(dist, '.stamps');

/** Each bundle's entry, what it makes, and the folders that it may import from. */
const bundles = {
  main: { entry: 'electron/shell/main.ts', makes: 'main.js', from: ['electron'] },
  preload: { entry: 'electron/shell/preload.ts', makes: 'preload.cjs', from: ['electron/shell'] },
  'library-thread': { entry: 'electron/shell/library-thread.ts', makes: 'library-thread.js', from: ['electron'] },
  cli: { entry: 'electron/cli/main.ts', makes: 'cli.js', from: ['electron'] },
  worker: {
    entry: 'electron/workers/main.ts',
    makes: 'worker.js',
    from: ['electron/workers', 'electron/programs', 'electron/zip'],
  },
  gallery: { entry: 'renderer/gallery/main.ts', makes: 'gallery.js', from: ['renderer/gallery'] },
  renderer: { entry: 'renderer/index.html', makes: 'renderer/index.html', from: ['renderer', 'resources'] },
};

/** @typedef {keyof typeof bundles} Bundle */

export const allBundles = /** @type {Bundle[]} */ (Object.keys(bundles));

/**
 * Changes when a source is edited, added or removed.
 * @param {Bundle} name
 */
function fingerprint(name) {
  const sources = ['shared', ...bundles[name].from].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  const hash = createHash('sha256');
  for (const file of [...sources, 'package.json', 'package-lock.json', 'vite.config.js', 'scripts/bundles.js']) {
    const stats = statSync(join(root, file), { throwIfNoEntry: false });
    if (stats?.isFile() && !file.includes('.test.')) hash.update(`${file} ${stats.size} ${stats.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/**
 * @param {Bundle} name
 * @returns {import('vite').InlineConfig}
 */
function nodeConfig(name) {
  const { entry, makes } = bundles[name];
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const external = ['electron', ...Object.keys(dependencies)];
  return {
    configFile: false,
    root,
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: entry,
      target: 'node20',
      outDir: dist,
      emptyOutDir: false,
      rolldownOptions: {
        external: (id) => external.some((dependency) => id === dependency || id.startsWith(`${dependency}/`)),
        output: {
          // A sandboxed preload cannot be an ES module.
          format: makes.endsWith('.cjs') ? 'cjs' : 'es',
          entryFileNames: makes,
          // What is imported on demand stays beside its entry, where it finds the other bundles.
          chunkFileNames: `${name}.[name].js`,
        },
      },
    },
  };
}

/**
 * A classic script, since a page on a disk can load no module, and for phones that are some years old.
 * @type {import('vite').InlineConfig}
 */
const galleryConfig = {
  configFile: false,
  root,
  publicDir: false,
  build: {
    lib: {
      entry: bundles.gallery.entry,
      formats: ['iife'],
      name: 'homereel',
      fileName: () => 'gallery.js',
      cssFileName: 'gallery',
    },
    target: ['safari15.4', 'chrome100', 'firefox100'],
    outDir: dist,
    emptyOutDir: false,
  },
};

/**
 * Builds those bundles whose sources have changed, and resolves with their names.
 * @param {Bundle[]} [names]
 */
export async function build(names = allBundles) {
  /** @type {Bundle[]} */
  const built = [];
  for (const name of names) {
    const stamp = join(stamps, name);
    const current = fingerprint(name);
    const isBuilt = existsSync(stamp) && existsSync(join(dist, bundles[name].makes));
    if (isBuilt && readFileSync(stamp, 'utf8') === current) continue;

    if (built.length === 0) console.error('Building…');
    mkdirSync(stamps, { recursive: true });
    rmSync(stamp, { force: true });
    for (const file of readdirSync(dist)) if (file.startsWith(`${name}.`)) rmSync(join(dist, file));
    // The packaged worker runs outside the archive, away from the app's own package.json.
    writeFileSync(join(dist, 'package.json'), '{ "type": "module" }\n');
    const forWindow = { configFile: join(root, 'vite.config.js') };
    await runVite(name, name === 'renderer' ? forWindow : name === 'gallery' ? galleryConfig : nodeConfig(name));
    writeFileSync(stamp, current);
    built.push(name);
  }
  return built;
}

/** @param {Bundle} name */
const licenceList = (name) => `${name}.licences.json`;

/**
 * The npm packages that went into the bundles, as Vite listed them.
 * @returns {import('./licences.js').Licence[]}
 */
export const bundledPackages = () =>
  allBundles.flatMap((name) =>
    JSON.parse(readFileSync(join(dist, dirname(bundles[name].makes), licenceList(name)), 'utf8')),
  );

/**
 * @param {Bundle} name
 * @param {import('vite').InlineConfig} config
 */
async function runVite(name, config) {
  const vite = await import('vite');
  // Vite both obeys and sets NODE_ENV, which belongs to whatever runs next.
  const before = process.env.NODE_ENV;
  process.env.NODE_ENV = 'production';
  try {
    await vite.build({
      ...config,
      build: { ...config.build, license: { fileName: licenceList(name) } },
      logLevel: 'warn',
    });
  } finally {
    if (before === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = before;
  }
}
