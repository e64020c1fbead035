// Real media for tests. Every helper is synchronous and returns what it made.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, utimesSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = dirname(fileURLToPath(import.meta.url));
const sharedCorpus = resolve(here, '../../shared/corpus');

/** The folder of real sample files beside the checkout, or null where it is absent. */
export const corpus = existsSync(join(sharedCorpus, 'manifest.json')) ? realpathSync(sharedCorpus) : null;

let scratch;

function removeScratch() {
  if (scratch) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
}

// Vitest kills its workers, so they never reach `exit`.
if ('__vitest_worker__' in globalThis) (await import('vitest')).afterAll(removeScratch);
else process.once('exit', removeScratch);

/** A new empty folder, removed when the test file is done. */
export function tempFolder() {
  scratch ??= realpathSync(mkdtempSync(join(tmpdir(), 'homereel-test-')));
  return mkdtempSync(join(scratch, 'f'));
}

/** Every file below a folder, relative to it and sorted. */
export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).split(sep).join('/'))
    .toSorted();

/**
 * Calls `work(sharp, input)` in a plain Node process, since sharp must not be loaded into Electron.
 * `work` is sent as text, so it can use nothing but its arguments. Input and result are JSON.
 */
export function withSharp(work, input = null) {
  const script = `
    const input = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
    Promise.resolve((${work})(require('sharp'), input)).then((result) => console.log(JSON.stringify(result ?? null)));`;
  const node = process.env.HOMEREEL_NODE ?? (process.versions.electron ? 'node' : process.execPath);
  return JSON.parse(
    execFileSync(node, ['-e', script], { cwd: here, input: JSON.stringify(input), maxBuffer: 1 << 28 }),
  );
}

// No test's own time limit can end a synchronous call.
const limits = { maxBuffer: 1 << 30, timeout: 300_000, killSignal: 'SIGKILL' };

export function ffmpeg(args) {
  const program = process.env.HOMEREEL_FFMPEG ? join(process.env.HOMEREEL_FFMPEG, 'ffmpeg') : 'ffmpeg';
  return execFileSync(program, ['-v', 'error', '-nostdin', '-y', ...args], limits);
}

const digest = (seed) => createHash('sha512').update(String(seed)).digest();

function draw(photos) {
  const plans = photos.map(({ path, seed = path, width = 640, height = 480 }) => {
    mkdirSync(dirname(path), { recursive: true });
    return { path, width, height, colours: [...digest(seed).subarray(0, 36)] };
  });
  withSharp(async (sharp, all) => {
    for (const { path, width, height, colours } of all) {
      await sharp(Buffer.from(colours), { raw: { width: 4, height: 3, channels: 3 } })
        .resize(width, height, { fit: 'fill', kernel: 'nearest' })
        .toFile(path);
    }
  }, plans);
}

/**
 * A picture of twelve coloured squares, in the format that the extension names: JPEG, PNG, TIFF, WebP, GIF, AVIF or BMP.
 * The same seed gives the same bytes; without one, each path gets its own.
 */
export function makePhoto(path, { seed = path, width, height } = {}) {
  if (extname(path).toLowerCase() !== '.bmp') {
    draw([{ path, seed, width, height }]);
    return path;
  }
  const png = makePhoto(join(tempFolder(), 'a.png'), { seed, width, height });
  mkdirSync(dirname(path), { recursive: true });
  ffmpeg(['-i', png, '-update', '1', `file:${path}`]);
  return path;
}

/** Different small JPEGs, `photo-001.jpg` and on. */
export function makePhotos(folder, count, { width = 160, height = 120 } = {}) {
  const paths = Array.from({ length: count }, (_, i) => join(folder, `photo-${String(i + 1).padStart(3, '0')}.jpg`));
  draw(paths.map((path) => ({ path, width, height })));
  return paths;
}

/**
 * A moving 320 × 240 test card with a tone, in the container that the extension names. `args` are ffmpeg's output
 * options. The same seed gives the same picture; without one, each path gets its own.
 */
export function makeVideo(path, { seconds = 1, args = [], seed = path } = {}) {
  mkdirSync(dirname(path), { recursive: true });
  const marks = [0, 1].map(
    (i) => `drawbox=${i * 24}:216:24:24:0x${digest(seed).toString('hex', i * 3, i * 3 + 3)}:fill`,
  );
  const card = `testsrc=d=${seconds}:s=320x240:r=25,${marks.join(',')},format=yuv420p`;
  ffmpeg(['-f', 'lavfi', '-i', card, '-f', 'lavfi', '-i', `sine=d=${seconds}:r=48000`, ...args, `file:${path}`]);
  return path;
}

/** Writes metadata in place: `setTags(path, ['-XMP:Title=Picnic'])`. */
export function setTags(path, args) {
  const windows = process.platform === 'win32';
  const exiftool = createRequire(import.meta.url)(windows ? 'exiftool-vendored.exe' : 'exiftool-vendored.pl');
  const all = ['-q', '-overwrite_original', ...args, resolve(path)];
  execFileSync(windows ? exiftool : 'perl', windows ? all : [exiftool, ...all]);
  return path;
}

/** Makes a file look long finished, so that no task waits to see whether it grows. */
export function aged(path) {
  utimesSync(path, 1e9, 1e9);
  return path;
}
