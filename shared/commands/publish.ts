import { z } from 'zod';
import { name, reads, writes } from './define.ts';
import { type Delivered, extras } from './export.ts';

/** The command line prints these shapes, so their keys only ever grow. */
export interface Links {
  /** By guest. Each is relative to the site's address. */
  links: Record<string, string>;
  /** By album. */
  unlisted: Record<string, string>;
}

export interface PublishPlan {
  /** The public, then each guest. */
  viewers: { name: string | null; albums: number; items: number; withheld: number; fresh: number }[];
  bytes: number;
}

export const bucket = z.strictObject({
  endpoint: z.string().trim().min(1, 'Give the address of the storage service'),
  region: z.string().trim().default(''),
  bucket: z
    .string()
    .trim()
    .regex(/^[\w.-]+(\/[\w.-]+)*\/?$/, 'A bucket’s name is made of letters, digits, dots and dashes'),
  keyId: z.string().trim().min(1, 'Give the access key’s id'),
  /** Left out, it stays as it was. It is never read back. */
  secret: z.string().trim().min(1).optional(),
});
export type Bucket = z.infer<typeof bucket>;

export interface PublishState extends Links {
  bucket: Omit<Bucket, 'secret'> | null;
  /** Where and when it was last published. Null for the bucket. */
  last: { to: string | null; at: string } | null;
  /** Albums that get an unguessable address at the next publish, or have one. */
  toUnlist: string[];
}

export const publishCommands = {
  'publish.plan': reads<PublishPlan>()(extras),
  /** The links are those that the last publish made, and that still stand. */
  'publish.state': reads<PublishState>()({}),
  /** To a folder, or an rclone remote such as `host:site`. With null, to the bucket. */
  'publish.run': writes<Links & Delivered>()({ to: z.string().min(1).nullable(), ...extras }),
  /** It is kept only once a file has been written to it, read back and removed. Null forgets it. */
  'publish.setBucket': writes<{ warning: string | null }>()({ bucket: bucket.nullable() }),
  /** The old link stops working at the next publish. */
  'publish.newLink': writes()({ guest: name }),
  /** Publishes an album unencrypted, at an address that cannot be guessed. */
  'publish.unlist': writes()({ album: name, on: z.boolean() }),
};
