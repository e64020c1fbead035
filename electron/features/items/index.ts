import type { Handlers } from '#core/feature';
import type { itemCommands } from '#shared/commands/items';
import { editedLabels } from '../fields/index.ts';
import { requireDateOrAge } from '../people/index.ts';
import { countItems, findIds, findWithSections, selectItems } from '../search/index.ts';
import { editSelection } from './edit-selection.ts';
import type { Edits } from './edit.ts';
import { editLabel } from './label.ts';
import { readItem, readItems, readMetadata } from './read.ts';
import { originalOf } from './source.ts';
import { summarise } from './summary.ts';

export { storeAdjustments } from './adjustments.ts';
export { type Edits, type ItemDate, editItems } from './edit.ts';
export { framingKey } from './framing.ts';
export { itemsAt, readItem, readItems, readMetadata } from './read.ts';
export {
  type Source,
  framed,
  keptSurvey,
  lookOf,
  makeUpOf,
  noCopyLeft,
  originalOf,
  readableFile,
  shownSize,
  sourceOf,
  tapeParts,
  videoOf,
  withSource,
} from './source.ts';

export const itemHandlers: Handlers<typeof itemCommands> = {
  'items.list': (library, view) => readItems(library, findIds(library.db, view)),
  'items.count': ({ db }, view) => countItems(db, view),
  'items.find': ({ db }, view) => findWithSections(db, view),
  'items.get': (library, { ids, labels }) =>
    readItems(library, ids).map((item) =>
      labels.length === 0
        ? item
        : { ...item, metadata: readMetadata(library.db, originalOf(library.db, item.id).id, labels) },
    ),
  'items.summary': ({ db }, { selection }) => summarise(db, selectItems(db, selection)),
  'items.show'(library, input) {
    const item = readItem(library, input.item);
    return { ...item, metadata: readMetadata(library.db, originalOf(library.db, item.id).id) };
  },
  'items.edit'({ db, gate }, { selection, date, ...rest }) {
    const edits: Edits = {
      ...rest,
      when: date === undefined ? undefined : { ...requireDateOrAge(db, date), source: 'typed' },
    };
    return gate.change(
      (tx) => ({ changed: editSelection(tx, selection, edits) }),
      ({ changed }) => editLabel(edits, editedLabels(db, 'item', edits), changed),
    );
  },
};
