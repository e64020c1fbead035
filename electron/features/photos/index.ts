import { among, sql } from '#core/catalogue/sql';
import type { Handlers } from '#core/feature';
import type { Input } from '#shared/commands/index';
import type { photoCommands } from '#shared/commands/photos';
import { type PhotoEdits, flipped, turned, unedited } from '#shared/photo';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { selectItems } from '../search/index.ts';
import { editsOf, setEdits } from './edits.ts';

export { editsOf, setEdits, setRotation } from './edits.ts';

type Changes = Omit<Input<'photos.edit'>, 'selection'>;

function withChanges(was: PhotoEdits, { reset, turn = 0, flip, ...given }: Changes): PhotoEdits {
  const upright = turned(reset ? unedited : was, turn);
  const seen = flip ? flipped(upright, flip) : upright;
  const { straighten = seen.straighten, crop = seen.crop, restored = seen.restored } = given;
  return { ...seen, straighten, crop, restored };
}

function verbFor({ reset, turn, flip, straighten, crop, restored }: Changes): string {
  const verbs = [
    reset && 'Removed the edits of',
    turn && 'Turned',
    flip && 'Flipped',
    crop ? 'Cropped' : straighten !== undefined && 'Straightened',
    restored !== undefined && (restored ? 'Restored the colour of' : 'Put back the colour of'),
  ].filter((verb) => typeof verb === 'string');
  return (verbs.length === 1 && verbs[0]) || 'Edited';
}

export const photoHandlers: Handlers<typeof photoCommands> = {
  'photos.edit': ({ gate }, { selection, ...changes }) =>
    gate.change(
      (tx) => {
        const chosen = selectItems(tx, selection);
        const photos = tx.column(sql`SELECT id FROM item WHERE id IN ${among(chosen)} AND kind = 'photo'`);
        if (photos.length === 0 && chosen.length > 0)
          throw new Refusal('usage', 'Only photos are edited in this way. A video’s picture is adjusted on its tape.');
        return { changed: photos.filter((id) => setEdits(tx, id, withChanges(editsOf(tx, id), changes))).length };
      },
      ({ changed }) => `${verbFor(changes)} ${count(changed, 'photo')}`,
    ),
};
