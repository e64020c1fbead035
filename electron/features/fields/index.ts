import type { ReadDb } from '#core/catalogue/connection';
import type { Handlers } from '#core/feature';
import type { ValueEdits, fieldCommands } from '#shared/commands/fields';
import type { ObjectType } from '#shared/fields/definition';
import { count } from '#shared/words';
import { checkConversion } from './convert.ts';
import { addField, deleteField, editField, orderFields, proposedField, renamePanel } from './define.ts';
import { findField, listFields, requireField } from './definitions.ts';
import { fieldStates, looseKeys } from './read.ts';
import { editValues, editedKeys } from './write.ts';

export { addField, forgetTaxonomy } from './define.ts';
export { findField, listFields } from './definitions.ts';
export { ownerName, ownersOf, requireOwners, takers } from './owners.ts';
export { type ValueRow, looseKeys, readFields, readValues, rowsWhere, valueOf, valueRows } from './read.ts';
export * from './write.ts';

/** What the edited fields are called, for a step's label. */
export const editedLabels = (db: ReadDb, on: ObjectType, edits: ValueEdits) =>
  editedKeys(edits).map((key) => findField(db, on, key)?.label ?? key);

export const fieldHandlers: Handlers<typeof fieldCommands> = {
  'fields.list': ({ db }, { on }) => listFields(db, on),
  'fields.loose': ({ db }, { on }) => looseKeys(db, on),
  'fields.check': ({ db }, wanted) => checkConversion(db, proposedField(db, wanted)),
  'fields.add'({ gate }, { dropMisfits, ...wanted }) {
    const { id } = gate.change(
      (tx) => addField(tx, wanted, dropMisfits),
      ({ label }) => `Added the field ${label}`,
    );
    return { id };
  },
  'fields.edit': ({ gate }, { dropMisfits, ...wanted }) =>
    gate.change(
      (tx) => editField(tx, wanted, dropMisfits),
      ({ label }) => `Changed the field ${label}`,
    ),
  'fields.delete'({ db, gate }, { on, key, keepValues }) {
    const field = requireField(db, on, key);
    return gate.change(
      (tx) => ({ deleted: deleteField(tx, field, keepValues) }),
      ({ deleted }) => `Deleted the field ${field.label}${deleted ? ` and its ${count(deleted, 'value')}` : ''}`,
    );
  },
  'fields.order': ({ gate }, { on, keys }) =>
    gate.change(
      (tx) => orderFields(tx, on, keys),
      () => 'Reordered the fields',
    ),
  'fields.renamePanel': ({ gate }, { on, name, to }) =>
    gate.change(
      (tx) => ({ changed: renamePanel(tx, on, name, to) }),
      () => `Renamed the panel ${name} to ${to}`,
    ),
  'fields.read': ({ db }, { on, ids }) => fieldStates(db, on, ids),
  'fields.write': ({ db, gate }, { on, ids, ...edits }) =>
    gate.change(
      (tx) => ({ changed: editValues(tx, on, ids, edits).length }),
      ({ changed }) => `Changed ${editedLabels(db, on, edits).join(', ')} of ${count(changed, on)}`,
    ),
};
