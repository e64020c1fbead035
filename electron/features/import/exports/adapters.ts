import type { Adapter } from './adapter.ts';
import { flickr } from './flickr/index.ts';
import { takeout } from './takeout/index.ts';

/** Each is offered the files that those before it left. */
export const adapters: Adapter[] = [flickr, takeout];
