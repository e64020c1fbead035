import { Calendar, Tag, X } from 'lucide-react';
import { useState } from 'react';

import type { Review, RowChanges } from '#shared/commands/import';
import { builtInTaxonomies } from '#shared/taxonomy';
import { formatNumber } from '#shared/words';
import { AudienceSelect } from '../../ui/audience.tsx';
import { IconButton } from '../../ui/button.tsx';
import { DateField } from '../../ui/date-field.tsx';
import { NameField } from '../../ui/name-field.tsx';
import { TermField, asTerm } from '../../ui/term-field.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { followedBy, valuesOfRows, valuesSet } from './bar-values.ts';
import { OwnValues } from './own-values.tsx';
import { barDraftKey, editRows, rowEvents, selectRows, useForm } from './store.ts';

/** The bar shows what a selection shares by reading its rows, up to this many. Past that it shows what it has set. */
const mostRowsRead = 500;

/** Sets values for every row, or for the `chosen` ones if there are any. */
export function Bar({ review, chosen }: { review: Review; chosen: number[] }) {
  const { selected, typedNames, tab } = useForm();
  const some = chosen.length > 0;

  const key = barDraftKey(some ? selected : null);
  const read = some && chosen.length <= mostRowsRead;
  const rows = useAnswer('import.rows', read ? { ids: chosen } : null, rowEvents);
  const [set, setSet] = useState<{ key: string; changes: RowChanges }>({ key, changes: {} });
  const given = !some ? review.forAll : set.key === key ? set.changes : {};
  const values = read ? valuesOfRows(rows.data ?? []) : valuesSet(given);
  const whom = some ? 'for the selected' : 'for all';
  // What is in the library already keeps its own date and audience.
  const duplicates = some && tab === 'duplicate';

  async function edit(changes: RowChanges) {
    await editRows(some ? chosen : 'all', changes);
    setSet((last) => ({ key, changes: followedBy(last.key === key ? last.changes : {}, changes) }));
  }

  /** Emptying the bar's date gives the rows their files' dates back, which restating what those mean does. */
  async function setDate(date: string | null) {
    await edit({ date });
    if (date === null) await edit({ fileDates: review.forAll.fileDates ?? null });
  }

  const isOwn = (kind: string) => !builtInTaxonomies.includes(kind);

  return (
    <>
      <fieldset className="review-bar" aria-label={`Set ${whom}`} disabled={read && !rows.current}>
        <div className={some ? 'review-whom review-whom-some' : 'review-whom'}>
          <span role="status">{some ? `For ${formatNumber(chosen.length)} selected` : 'For all'}</span>
          {some && (
            <IconButton label="Select none" onPress={() => selectRows([])}>
              <X size={14} />
            </IconButton>
          )}
        </div>
        <NameField
          kind="folder"
          label={`Folder ${whom}`}
          placeholder="Folder"
          draftKey={`${key}folder`}
          value={values.folder}
          unsaved={typedNames}
          onSave={(folder) => edit({ folder })}
        />
        <NameField
          kind="album"
          label={`Album ${whom}`}
          placeholder="Album"
          draftKey={`${key}album`}
          value={values.album}
          unsaved={typedNames}
          onSave={(album) => edit({ album })}
        />
        {!duplicates && (
          <DateField
            label={`Date ${whom}`}
            placeholder="Date"
            icon={Calendar}
            draftKey={`${key}date`}
            value={values.date || null}
            mixed={values.date === null}
            onSave={setDate}
          />
        )}
        <TermField
          label={`Tags ${whom}`}
          placeholder="Tags"
          icon={Tag}
          draftKey={`${key}terms`}
          kinds={['tag', 'subset']}
          chips={values.terms.filter(({ kind }) => !isOwn(kind))}
          total={values.total}
          unsaved={typedNames}
          onAdd={(names) => edit({ add: names.map(asTerm) })}
          onRemove={(chip) => edit({ remove: [asTerm(chip)] })}
        />
        {!duplicates && (
          <AudienceSelect
            label={`Audience ${whom}`}
            placeholder={read ? 'Several' : 'Audience'}
            value={values.audience}
            onChange={(audience) => void attempt(edit({ audience }))}
            onReset={() => void attempt(edit({ audience: null }))}
          />
        )}
      </fieldset>
      {!duplicates && (
        <OwnValues
          whom={whom}
          draftKey={key}
          rows={read ? (rows.data ?? []) : [{ kind: null, fields: given.set ?? {} }]}
          values={values}
          disabled={read && !rows.current}
          onEdit={edit}
        />
      )}
    </>
  );
}
