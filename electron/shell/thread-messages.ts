import type { Access } from '#shared/commands/define';
import type { CommandName, Input } from '#shared/commands/index';
import type { Rescue } from '#shared/commands/stores';
import type { LibraryEvent } from '#shared/events';
import type { Reply } from '#shared/refusal';

export interface Opening {
  create?: boolean;
  rescue?: Rescue;
}

export type Request =
  | ({ type: 'open'; folder: string; access: Access; givesWay: boolean } & Opening)
  | { type: 'call'; name: CommandName; input: Input<CommandName> | string }
  | { type: 'close' };

export interface ToThread {
  id: number;
  request: Request;
}

export type FromThread = { id: number; reply: Reply<unknown> } | { event: LibraryEvent };
