export const stackRoles = ['original', 'edited', 'raw', 'motion', 'front', 'corrected', 'back'] as const;
export type StackRole = (typeof stackRoles)[number];

export const roleWords: Record<StackRole, string> = {
  original: 'Original',
  edited: 'Edited',
  raw: 'RAW',
  motion: 'Motion',
  front: 'Front',
  corrected: 'Corrected',
  back: 'Back',
};

/** The command line prints this shape, so its keys only ever grow. */
export interface Stack {
  id: number;
  /** The top first. Those in the trash are left out. */
  members: { id: number; role: StackRole | null }[];
}

export const mostInStack = 1_000;
