import { build } from './bundles.js';
import { writeLicences } from './licences.js';
import { installPackages } from './setup/packages.js';

installPackages();
await build();
writeLicences();
