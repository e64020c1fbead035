import { build } from './bundles.js';
import { installPackages } from './setup/packages.js';

installPackages();
await build();
