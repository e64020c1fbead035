import type { Input } from '#shared/commands/index';
import { bornKey } from '#shared/commands/people';
import type { TermDetails } from '#shared/commands/terms';
import { readDate } from '#shared/dates/index';
import { showValue } from '#shared/fields/show';
import type { Taxonomy } from '#shared/taxonomy';
import { joinTermPath, levelsOf } from '#shared/term-path';
import { call } from '../../api.ts';
import { DateField } from '../../ui/date-field.tsx';
import { NameField } from '../../ui/name-field.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { Labelled } from '../inspector/parts.tsx';

/** The fields that it shows itself. */
export const fieldsInForm = ({ key }: Taxonomy) => (key === 'person' ? [bornKey] : []);

/** What every term has. Its fields go beside it. */
export function TermForm({
  taxonomy,
  term,
  autoFocus,
}: {
  taxonomy: Taxonomy;
  term: TermDetails;
  autoFocus?: boolean;
}) {
  const key = `term-${term.id}`;
  const edit = (changes: Omit<Input<'terms.edit'>, 'taxonomy' | 'path'>) =>
    call('terms.edit', { taxonomy: taxonomy.key, path: term.id, ...changes });
  const birth = readDate(showValue(undefined, term.fields[bornKey] ?? ''));
  return (
    <>
      <Labelled label="Name">
        <TextField
          label="Name"
          autoFocus={autoFocus}
          draftKey={`${key}/name`}
          value={term.name}
          onSave={(name) => edit({ name })}
        />
      </Labelled>
      {taxonomy.key === 'person' && (
        <Labelled label="Born">
          <DateField
            label="Born"
            placeholder="Add a birth date"
            draftKey={`${key}/born`}
            value={birth.kind === 'date' ? birth.date : null}
            note={birth.kind === 'date' ? undefined : 'Photos and clips then show their age'}
            onSave={(born) => edit({ born })}
          />
        </Labelled>
      )}
      <Labelled label="Description">
        <TextField
          multiline
          label="Description"
          placeholder="Add a description"
          draftKey={`${key}/description`}
          value={term.description ?? ''}
          onSave={(description) => edit({ description })}
        />
      </Labelled>
      {taxonomy.tree && (
        <Labelled label="Inside">
          <NameField
            kind={taxonomy.key}
            label="Inside"
            placeholder="Nothing: it is at the top"
            draftKey={`${key}/parent`}
            value={joinTermPath(levelsOf(term.path).slice(0, -1))}
            unsaved={[]}
            onSave={(parent) => edit({ parent })}
          />
        </Labelled>
      )}
      <Labelled label="Slug">
        <TextField label="Slug" draftKey={`${key}/slug`} value={term.slug} onSave={(slug) => edit({ slug })} />
      </Labelled>
    </>
  );
}
