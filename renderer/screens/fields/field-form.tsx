import type { ObjectType } from '#shared/fields/definition';

export function FieldForm(_: { on: ObjectType; ids: number[] }) {
  return null;
}
