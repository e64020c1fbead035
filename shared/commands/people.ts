import type { Person } from '../dates/index.ts';
import { reads } from './define.ts';

/** The field of a person's term that holds the birth date. */
export const bornKey = 'born';

export const peopleCommands = {
  /** Everybody, for reading a date that is typed as a person and an age. */
  'people.list': reads<Person[]>()({}),
};
