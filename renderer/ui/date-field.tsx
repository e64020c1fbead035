import type { ComponentProps } from 'react';
import { explainDate, formatDate, readAge, requireDate } from '#shared/dates/index';
import type { DateSource } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { LinkButton } from './button.tsx';
import { useDraft } from './drafts.ts';
import { Input } from './form.tsx';
import { DraftInput, type FieldProps } from './text-field.tsx';
import { peopleFor, useDateReading } from './typed-date.ts';

export const dateSources: Record<DateSource, string> = {
  camera: 'From the camera',
  stamp: 'From the date stamp',
  file: 'From the file',
  sidecar: 'From a sidecar',
  companion: 'From a companion file',
  export: 'From the account’s export',
  name: 'From the file name',
  tag: 'From a tag',
  typed: 'Typed by you',
};

const hint = 'Try 14 July 1992, c. 1975, Anna aged 5';
const echo = (date: string) => `Read as ${explainDate(date)}`;

function Question({ choices, onChoose }: { choices: string[]; onChoose: (choice: string) => void }) {
  return (
    <span className="date-choices">
      <span>Which do you mean?</span>
      {choices.map((choice) => (
        <LinkButton key={choice} onPress={() => onChoose(choice)}>
          {formatDate(requireDate(choice).date ?? choice)}
        </LinkButton>
      ))}
    </span>
  );
}

/** For a form that is sent as a whole. `note` shows until there is a date to echo. */
export function DateInput({ note = hint, ...props }: ComponentProps<typeof Input>) {
  const reading = useDateReading(props.value);
  const question = reading?.kind === 'ambiguous' && <Question choices={reading.choices} onChoose={props.onChange} />;
  return <Input {...props} note={question || (reading?.kind === 'date' ? echo(reading.date) : note)} />;
}

interface DateFieldProps extends FieldProps {
  /** EDTF; null when undated. */
  value: string | null;
  mixed?: boolean;
  /** Gets only what reads as one date, or null when the field was emptied. */
  onSave: (typed: string | null) => Promise<unknown>;
}

/** Echoes how the typing is read, and asks where it can be read in two ways. With no `note`, the echo stays. */
export function DateField({ draftKey, value, mixed = false, onSave, note, ...props }: DateFieldProps) {
  const draft = useDraft(draftKey, value ? formatDate(value) : '', async (text) => {
    const byAge = readAge(text, await peopleFor(text));
    if (byAge?.kind === 'unreadable') throw new Refusal('bad-date', byAge.message);
    return onSave(byAge?.date ?? (requireDate(text).date === null ? null : text));
  });
  const reading = useDateReading(draft.typed ? draft.text : null);

  function choose(choice: string) {
    draft.type(choice);
    draft.commit();
  }

  const question = reading?.kind === 'ambiguous' && <Question choices={reading.choices} onChoose={choose} />;

  const typing = reading && (reading.kind === 'date' ? echo(reading.date) : hint);

  return (
    <DraftInput
      placeholder="When was this?"
      {...props}
      draft={draft}
      mixed={mixed}
      note={question || typing || (note ?? (value ? echo(value) : hint))}
      problem={draft.problem && (question || draft.problem)}
    />
  );
}
