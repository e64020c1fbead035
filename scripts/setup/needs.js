import { existsSync, readdirSync } from 'node:fs';
import { machine } from 'node:os';
import { hasDisplay } from '../../bin/runtime.js';
import { onPath, outputOf } from '../programs.js';

/**
 * @typedef {'apt-get' | 'dnf' | 'pacman' | 'brew' | 'winget'} Manager
 * @typedef {object} Need
 * @property {string} name
 * @property {() => boolean} met
 * @property {Partial<Record<Manager, string>>} packages
 * @property {string} [without] What the app lacks without it, if it starts all the same.
 */

const linux = process.platform === 'linux';

/** @type {string | null | undefined} */
let libraries;

/**
 * @param {string} name
 * @param {Need['packages']} packages
 * @returns {Need}
 */
const library = (name, packages) => ({
  name,
  packages,
  met() {
    libraries ??= outputOf('/sbin/ldconfig', ['-p']);
    // A system with no such list finds its libraries some other way.
    return libraries?.includes(`${name} `) ?? true;
  },
});

const hasFont = () =>
  existsSync('/usr/share/fonts') &&
  readdirSync('/usr/share/fonts', { recursive: true, encoding: 'utf8' }).some((file) => /\.(ttf|otf|ttc)$/i.test(file));

/** @type {Need[]} */
const forElectron = [
  library('libgtk-3.so.0', { 'apt-get': 'libgtk-3-0', dnf: 'gtk3', pacman: 'gtk3' }),
  library('libnss3.so', { 'apt-get': 'libnss3', dnf: 'nss', pacman: 'nss' }),
  library('libasound.so.2', { 'apt-get': 'libasound2', dnf: 'alsa-lib', pacman: 'alsa-lib' }),
  library('libgbm.so.1', { 'apt-get': 'libgbm1', dnf: 'mesa-libgbm', pacman: 'mesa' }),
  {
    name: 'a font',
    met: hasFont,
    packages: { 'apt-get': 'fonts-dejavu-core', dnf: 'dejavu-sans-fonts', pacman: 'ttf-dejavu' },
    without: 'menus may be blank',
  },
];

/** @type {Need[]} */
export const toRun = [
  ...(linux ? forElectron : []),
  {
    name: 'ffmpeg',
    met: () => onPath('ffmpeg') && onPath('ffprobe'),
    packages: { 'apt-get': 'ffmpeg', dnf: 'ffmpeg-free', pacman: 'ffmpeg', brew: 'ffmpeg', winget: 'Gyan.FFmpeg' },
    without: 'videos cannot be imported',
  },
  {
    // ExifTool runs on it, except on Windows. Debian's perl-base alone lacks modules that it loads.
    name: 'Perl',
    met: () => process.platform === 'win32' || outputOf('perl', ['-e', 'require Time::Local']) !== null,
    packages: { 'apt-get': 'perl', dnf: 'perl', pacman: 'perl', brew: 'perl' },
    without: 'some files’ dates and titles cannot be read',
  },
  {
    name: 'rclone',
    met: () => onPath('rclone'),
    packages: { 'apt-get': 'rclone', dnf: 'rclone', pacman: 'rclone', brew: 'rclone', winget: 'Rclone.Rclone' },
    without: 'stores and published sites can only be folders',
  },
];

/** @type {Need[]} */
export const toPackage = [
  {
    name: '7-Zip',
    met: () => !linux || onPath('7za'),
    packages: { 'apt-get': 'p7zip-full', dnf: 'p7zip', pacman: '7zip' },
  },
];

/** @type {Need[]} */
export const toTest = [
  ...toPackage,
  {
    name: 'a virtual display',
    met: () => hasDisplay() || (onPath('Xvfb') && onPath('xauth')),
    packages: { 'apt-get': 'xvfb xauth', dnf: 'xorg-x11-server-Xvfb xorg-x11-xauth', pacman: 'xorg-server-xvfb' },
  },
  {
    name: 'dvdauthor and genisoimage',
    met: () => !linux || (onPath('dvdauthor') && onPath('genisoimage')),
    packages: { 'apt-get': 'dvdauthor genisoimage', dnf: 'dvdauthor genisoimage', pacman: 'dvdauthor cdrtools' },
  },
  {
    name: 'Chromium',
    met: () => !linux || onPath('chromium') || onPath('chromium-browser'),
    packages: { 'apt-get': 'chromium', dnf: 'chromium', pacman: 'chromium' },
  },
  {
    name: 'WebKit',
    met: () => !linux || onPath('WebKitWebDriver'),
    packages: { 'apt-get': 'webkit2gtk-driver', dnf: 'webkitgtk6.0', pacman: 'webkitgtk-6.0' },
  },
  {
    name: 'H.264 for WebKit',
    met: () =>
      !linux ||
      ['', '64', `/${machine()}-linux-gnu`].some((lib) => existsSync(`/usr/lib${lib}/gstreamer-1.0/libgstlibav.so`)),
    packages: {
      'apt-get': 'gstreamer1.0-libav gstreamer1.0-plugins-bad',
      dnf: 'gstreamer1-plugin-libav gstreamer1-plugins-bad-free',
      pacman: 'gst-libav gst-plugins-good gst-plugins-bad',
    },
  },
];

/** @type {Need[]} */
export const toBench = [
  {
    name: 'vipsthumbnail',
    met: () => onPath('vipsthumbnail'),
    packages: { 'apt-get': 'libvips-tools', dnf: 'vips-tools', pacman: 'libvips', brew: 'vips' },
  },
  {
    name: 'GraphicsMagick and ExifTool, for thumbsup',
    met: () => onPath('gm') && onPath('exiftool'),
    packages: {
      'apt-get': 'graphicsmagick libimage-exiftool-perl',
      dnf: 'GraphicsMagick perl-Image-ExifTool',
      pacman: 'graphicsmagick perl-image-exiftool',
      brew: 'graphicsmagick exiftool',
    },
  },
  {
    name: 'openssl',
    met: () => onPath('openssl'),
    packages: { 'apt-get': 'openssl', dnf: 'openssl', pacman: 'openssl', brew: 'openssl' },
  },
];
