#!/usr/bin/env node
// Stands in for fpm, which electron-builder would download with a Ruby of its own: it takes the same arguments, and
// has Debian's dpkg-deb build the deb.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const one = /** @type {const} */ ({ type: 'string' });
const many = /** @type {const} */ ({ type: 'string', multiple: true });
// An argument that is not listed here fails the build, so nothing in the configuration is dropped unnoticed.
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'input-type': { ...one, short: 's' },
    'output-type': { ...one, short: 't' },
    force: { type: 'boolean' },
    depends: { ...many, short: 'd' },
    'deb-recommends': many,
    'deb-compression': one,
    'deb-priority': one,
    'after-install': one,
    'after-remove': one,
    architecture: one,
    category: one,
    description: one,
    exclude: many,
    iteration: one,
    license: one,
    maintainer: one,
    name: one,
    package: one,
    url: one,
    vendor: one,
    version: one,
  },
});
if (values['output-type'] !== 'deb' || !values.package) throw new Error('This builds only a deb, at --package.');

const stage = mkdtempSync(join(tmpdir(), 'homereel-deb-'));
process.on('exit', () => rmSync(stage, { recursive: true, force: true }));

const excluded = (values.exclude ?? []).map((path) => join(stage, path));
for (const mapping of positionals) {
  const at = mapping.lastIndexOf('=');
  const filter = (/** @type {string} */ _, /** @type {string} */ to) => !excluded.includes(to);
  cpSync(mapping.slice(0, at), join(stage, mapping.slice(at + 1)), { recursive: true, verbatimSymlinks: true, filter });
}
// Whatever the builder's umask, everyone may read and only root may write.
execFileSync('chmod', ['-R', 'u=rwX,go=rX', stage]);

const control = {
  Package: values.name,
  Version: [values.version, values.iteration].filter(Boolean).join('-'),
  Architecture: values.architecture,
  Maintainer: values.maintainer,
  'Installed-Size': Number.parseInt(execFileSync('du', ['-sk', stage], { encoding: 'utf8' })),
  Depends: values.depends?.join(', '),
  Recommends: values['deb-recommends']?.join(', '),
  Section: values.category,
  Priority: values['deb-priority'],
  Homepage: values.url?.startsWith('http') && values.url,
  Description: values.description,
};
const debian = join(stage, 'DEBIAN');
mkdirSync(debian);
chmodSync(debian, 0o755);
const fields = Object.entries(control).flatMap(([name, value]) => (value ? `${name}: ${value}\n` : []));
writeFileSync(join(debian, 'control'), fields.join(''));
for (const [name, script] of Object.entries({ postinst: values['after-install'], postrm: values['after-remove'] })) {
  if (!script) continue;
  cpSync(script, join(debian, name));
  chmodSync(join(debian, name), 0o755);
}

const level = process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL;
const compression = [`-Z${values['deb-compression']}`, ...(level ? [`-z${level}`] : [])];
execFileSync('dpkg-deb', ['--root-owner-group', ...compression, '--build', stage, values.package], {
  stdio: 'inherit',
});
