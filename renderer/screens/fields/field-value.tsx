import { Fragment } from 'react';
import { isLink } from '#shared/fields/clean';
import { type Field, valuesIn } from '#shared/fields/definition';
import { showValue } from '#shared/fields/show';
import type { Json } from '#shared/item';
import { shell } from '../../api.ts';
import { LinkButton } from '../../ui/button.tsx';
import { attempt } from '../../ui/toast.tsx';
import { ItemChip } from '../picker/item-chip.tsx';

export const openLink = (url: string) => void attempt(shell('openLink', { url }));

/** A key's entry in `fields`, to be read. */
export function FieldValue({ field, value }: { field: Field | undefined; value: Json | undefined }) {
  if (value === undefined) return null;
  return valuesIn(field, value).map((each, at) => (
    <Fragment key={at}>
      {at > 0 && ', '}
      {field?.type === 'item' ? (
        <ItemChip id={Number(each)} />
      ) : field?.type === 'link' && typeof each === 'string' && isLink(each) ? (
        <LinkButton data-control onPress={() => openLink(each)}>
          {each}
        </LinkButton>
      ) : (
        showValue(field, each)
      )}
    </Fragment>
  ));
}

/** The fields that have a value, each under its label. */
export function FieldList({ fields, values }: { fields: Field[]; values: Record<string, Json> }) {
  const filled = fields.filter(({ key }) => Object.hasOwn(values, key));
  if (filled.length === 0) return null;
  return (
    <dl className="field-list">
      {filled.map((field) => (
        <div key={field.key}>
          <dt>{field.label}</dt>
          <dd>
            <FieldValue field={field} value={values[field.key]} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
