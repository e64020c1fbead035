import type { Adapter } from './adapter.ts';
import { flickr } from './flickr/index.ts';
import { takeout } from './takeout/index.ts';
import { wordpress } from './wordpress/index.ts';

/** Each is offered the files that those before it left. */
export const adapters: Adapter[] = [wordpress, flickr, takeout];
