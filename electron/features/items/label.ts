import { formatDate } from '#shared/dates/index';
import { showTermPath } from '#shared/term-path';
import { count } from '#shared/words';
import type { Edits } from './edit.ts';

/** What an edit is called beside Undo: "Moved 4 items to Family / Seaside". */
export function editLabel(edits: Edits, fields: string[], changed: number): string {
  const {
    title,
    description,
    when,
    rating,
    audience,
    folder,
    add = [],
    remove = [],
    guests = [],
    removeGuests = [],
  } = edits;
  const items = count(changed, 'item');
  const said = [
    title !== undefined && `Changed the title of ${items}`,
    description !== undefined && `Changed the description of ${items}`,
    when && (when.date === null ? `Cleared the date of ${items}` : `Dated ${items} ${formatDate(when.date)}`),
    rating !== undefined && ratingLabel(rating, items),
    guests.length > 0 && `Shared ${items} with ${guests.join(', ')}`,
    removeGuests.length > 0 && `Stopped sharing ${items} with ${removeGuests.join(', ')}`,
    audience &&
      guests.length === 0 &&
      (audience === 'guests' ? `Shared ${items} with guests` : `Made ${items} ${audience}`),
    folder !== undefined && `Moved ${items} to ${showTermPath(folder)}`,
    ...add.map(({ taxonomy, path }) =>
      taxonomy === 'folder' ? `Filed ${items} in ${showTermPath(path)}` : `Added ${showTermPath(path)} to ${items}`,
    ),
    ...remove.map(({ taxonomy, path }) =>
      taxonomy === 'folder'
        ? `Took ${items} out of ${showTermPath(path)}`
        : `Removed ${showTermPath(path)} from ${items}`,
    ),
    ...fields.map((label) => `Changed ${label} of ${items}`),
  ].filter((label) => typeof label === 'string');
  return said.length === 1 && said[0] ? said[0] : `Edited ${items}`;
}

function ratingLabel(rating: number | null, items: string) {
  if (!rating) return `Cleared the rating of ${items}`;
  return rating < 0 ? `Rejected ${items}` : `Gave ${items} ${count(rating, 'star')}`;
}
