import { exportNames } from '#shared/commands/import';
import { memo } from 'react';
import type { ReviewRow, RowChanges } from '#shared/commands/import';
import { formatDate } from '#shared/dates/index';
import { formatNumber } from '#shared/words';
import { AudienceSelect } from '../../ui/audience.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { DateField, dateSources } from '../../ui/date-field.tsx';
import { TermField, asTerm } from '../../ui/term-field.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt } from '../../ui/toast.tsx';
import { chipsOf } from './bar-values.ts';
import { Destination, FileLine, Keep, Picture, Remarks, type RowProps } from './row-parts.tsx';
import { editRows, rowDraftKey, useForm } from './store.ts';

/** More chips than this may not all fit in the row. */
const alwaysSeen = 2;

const offers = { scanned: 'Scanned', captured: 'Captured', doubtful: 'Doubtful:' };

function DateNote({ row }: { row: ReviewRow }) {
  if (row.date) return row.dateSource && dateSources[row.dateSource];
  if (!row.offeredDate) return row.loaded ? 'No date is known' : 'Not read yet';
  const date = formatDate(row.offeredDate.date);
  return (
    <>
      <div className="ellipsis">
        {offers[row.offeredDate.why]} {date}
      </div>
      <LinkButton onPress={() => void attempt(editRows([row.id], { fileDates: 'taken' }))}>Use this date</LinkButton>
    </>
  );
}

export const NewRow = memo(function NewRow({ row, selected }: RowProps) {
  const typedNames = useForm((form) => form.typedNames);
  const chips = chipsOf(row.terms);
  const edit = (changes: RowChanges) => editRows([row.id], changes);
  return (
    <>
      <Keep row={row} selected={selected} label={`Keep ${row.name}`} />
      <Picture row={row} selected={selected} />
      <div className="row-cell row-title">
        <TextField
          label="Title"
          draftKey={rowDraftKey(row.id, 'title')}
          value={row.title}
          onSave={(title) => edit({ title })}
        />
        <FileLine row={row} />
        <Remarks row={row} />
      </div>
      <div className="row-cell row-description">
        <TextField
          multiline
          label="Description"
          placeholder="Add a description"
          draftKey={rowDraftKey(row.id, 'description')}
          value={row.description ?? ''}
          onSave={(text) => edit({ description: text.trim() || null })}
        />
        <Destination folder={row.folder} album={row.album} fields={row.fields} />
      </div>
      <div className="row-cell row-date">
        <DateField
          label="Date"
          draftKey={rowDraftKey(row.id, 'date')}
          value={row.date}
          note={<DateNote row={row} />}
          onSave={(date) => edit({ date })}
        />
      </div>
      <div className="row-cell row-terms">
        <TermField
          label="Subsets and tags"
          placeholder="Add a tag"
          draftKey={rowDraftKey(row.id, 'terms')}
          kinds={['tag', 'subset']}
          chips={chips}
          unsaved={typedNames}
          onAdd={(names) => edit({ add: names.map(asTerm) })}
          onRemove={(chip) => edit({ remove: [asTerm(chip)] })}
        />
        {chips.length > alwaysSeen && <span className="row-line">{formatNumber(chips.length)} in all</span>}
      </div>
      <div className="row-cell">
        <AudienceSelect
          label="Audience"
          value={row.audience}
          onChange={(audience) => void attempt(edit({ audience }))}
        />
        {row.publicByTag && (
          <span className="row-line">{row.export ? `As on ${exportNames[row.export]}` : 'Set by a tag'}</span>
        )}
      </div>
    </>
  );
});
