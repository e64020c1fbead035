import { type DateReading, type Person, mayBeAge, readDateOrAge } from '#shared/dates/index';
import { call } from '../api.ts';
import { useAnswer } from './use-call.ts';

/** Null until it is known who is in the library, where that matters. */
export function useDateReading(typed: string | null): DateReading | null {
  const asks = typed !== null && mayBeAge(typed);
  const { data: people } = useAnswer('people.list', asks ? {} : null);
  return typed === null || (asks && !people) ? null : readDateOrAge(typed, people ?? []);
}

export const peopleFor = async (typed: string): Promise<Person[]> => (mayBeAge(typed) ? call('people.list', {}) : []);
