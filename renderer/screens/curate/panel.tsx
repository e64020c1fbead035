import { Copy, Repeat2 } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import { ageIn, formatDate, mayBeAge, readDateOrAge } from '#shared/dates/index';
import type { Item } from '#shared/item';
import { takesKind } from '#shared/taxonomy';
import { Button } from '../../ui/button.tsx';
import { DateField } from '../../ui/date-field.tsx';
import { forgetDrafts, saveDrafts } from '../../ui/drafts.ts';
import { TermField, asTerm } from '../../ui/term-field.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { useCall } from '../../ui/use-call.ts';
import { noteSaved } from '../frame/commands.ts';
import { AudienceForm } from '../guests/audience-form.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { Rating } from '../inspector/rating.tsx';
import { useSidebar } from '../sidebar/store.ts';
import {
  type Edit,
  adding,
  changing,
  copying,
  editAt,
  perform,
  rating,
  removing,
  repeatLast,
  sharing,
  useLastEdit,
} from './edits.ts';
import { copyUsual, focusField } from './keys.ts';
import { type Run, moveBy, typing, useRun } from './store.ts';

export const focusPicture = () => document.getElementById('curate')?.focus();

/** The caret stays in its field from one item to the next, unless the user moves on by hand. */
function finishTyping() {
  noteSaved();
  if (useRun.getState().moveOn) moveBy(1);
  else focusPicture();
}

interface FieldProps {
  name: string;
  label: string;
  shortcut?: string;
  /** What it shows of which item. When that changes, the text is selected, for typing to replace it. */
  showing?: string;
  /** Runs before the field's own handler, and says whether it took the key. `typed` is null if nothing was. */
  onKey: (event: KeyboardEvent, typed: string | null) => boolean;
  id: number;
  children: ReactNode;
}

function Field({ name, label, shortcut, id, showing, onKey, children }: FieldProps) {
  const ref = useRef<HTMLDivElement>(null);
  const typedOn = useRef<number | null>(null);
  useLayoutEffect(() => {
    const input = ref.current?.querySelector('input');
    if (typedOn.current === id) return;
    typedOn.current = null;
    if (input && input === document.activeElement) input.select();
  }, [id, showing]);

  function onKeyDownCapture(event: KeyboardEvent) {
    const { target } = event;
    if (!(target instanceof HTMLInputElement) || event.nativeEvent.isComposing) return;
    const held = event.repeat && (event.key === 'Enter' || (event.key === 'ArrowUp' && name === 'date'));
    if (!held && !onKey(event, typedOn.current === id ? target.value : null)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={ref}
      data-field={name}
      onKeyDownCapture={onKeyDownCapture}
      onInput={() => (typedOn.current = id)}
      // Until something is typed, undo is of the last edit.
      onFocus={noteSaved}
    >
      <Labelled label={label} aside={shortcut && <kbd>{shortcut}</kbd>}>
        {children}
      </Labelled>
    </div>
  );
}

interface PanelProps {
  id: number;
  /** Undefined until its row has been read. The fields take typing all the same. */
  item: Item | undefined;
  save: (edit: Edit) => Promise<void>;
}

function When({ id, item, save }: PanelProps) {
  const people = useCall('people.list', {});
  const draftKey = `${typing}${id}/date`;
  const value = item?.date ?? null;
  const dating = (date: string | null) => changing(date ?? 'No date', { date }, true);

  // Read here and now, because the very next key may be for the next item.
  function onKey({ key }: KeyboardEvent, typed: string | null) {
    if (key === 'ArrowUp') {
      forgetDrafts(draftKey);
      perform({ ...copying('Copy the date', ['date']), finishes: false });
    } else if (key !== 'Enter') return false;
    else if (typed !== null && typed !== (value ? formatDate(value) : '')) {
      const { kind } = readDateOrAge(typed, people ?? []);
      if (kind !== 'date' && kind !== 'empty' && (people || !mayBeAge(typed))) return false;
      forgetDrafts(draftKey);
      void save(dating(typed.trim() || null));
    }
    finishTyping();
    return true;
  }

  // The answer to "Which do you mean?" stands for Enter. Its button goes, and the next date must not be taken for keys.
  const answering = useRef(false);
  async function onSave(typed: string | null) {
    void save(dating(typed));
    if (!answering.current) return;
    focusField('date');
    finishTyping();
  }

  return (
    <Field name="date" label="Date" shortcut="D" id={id} showing={value ?? ''} onKey={onKey}>
      <div onFocus={({ target }) => (answering.current = target.matches('button'))}>
        <DateField label="Date" draftKey={draftKey} value={value} onSave={onSave} />
      </div>
    </Field>
  );
}

function Title({ id, item, save }: PanelProps) {
  const draftKey = `${typing}${id}/title`;
  function onKey({ key }: KeyboardEvent) {
    if (key !== 'Enter') return false;
    void saveDrafts(draftKey);
    finishTyping();
    return true;
  }
  return (
    <Field name="title" label="Title" shortcut="F2" id={id} showing={item?.title} onKey={onKey}>
      <TextField
        label="Title"
        placeholder="Add a title"
        draftKey={draftKey}
        value={item?.title ?? ''}
        onSave={(title) => save(changing(`“${title}”`, { title }, true))}
      />
    </Field>
  );
}

const termKeys = new Map([
  ['tag', 'T'],
  ['person', 'W'],
  ['place', 'Shift+W'],
]);

/** Enter adds what was typed, so it is a second Enter that moves on. */
function onTermKey({ key, target }: KeyboardEvent, typed: string | null) {
  if (key !== 'Enter' || typed || (target as Element).hasAttribute('aria-activedescendant')) return false;
  finishTyping();
  return true;
}

function Terms({ id, item, save }: PanelProps) {
  const all = useSidebar((state) => state.overview?.taxonomies) ?? [];
  const usual = [...termKeys.keys()].flatMap((key) => all.filter((taxonomy) => taxonomy.key === key));
  const more = all.filter((taxonomy) => {
    const { key, builtIn } = taxonomy;
    return !termKeys.has(key) && (builtIn ? item?.terms[key]?.length : takesKind(taxonomy, item?.kind ?? 'photo'));
  });
  return [...usual, ...more].map(({ key, name, tree }) => (
    <Field key={key} name={key} label={name} shortcut={termKeys.get(key)} id={id} onKey={onTermKey}>
      <TermField
        label={name}
        draftKey={`${typing}${id}/terms/${key}/`}
        kinds={[key]}
        flat={!tree}
        chips={(item?.terms[key] ?? []).map((value) => ({ kind: key, value }))}
        noteOn={({ value }) => (key === 'person' ? ageIn(item?.ages ?? {}, value) : undefined)}
        onAdd={(names) => save(adding(names.map(asTerm)))}
        onRemove={(chip) => save(removing([asTerm(chip)]))}
      />
    </Field>
  ));
}

/** What is known of the item at `at`, to be typed in. */
export function Panel({ run, at, id, item }: { run: Run; at: number; id: number; item: Item | undefined }) {
  const last = useLastEdit((state) => state.last);
  // Typing that is saved late still goes to the item that it was typed on.
  const save = async (edit: Edit) => editAt(run, at, edit);
  const fields = { id, item, save };
  return (
    <section
      className="curate-panel"
      aria-label="Details"
      onKeyDown={(event) => event.key === 'Escape' && event.target instanceof HTMLInputElement && focusPicture()}
    >
      <When {...fields} />
      <Title {...fields} />
      <Terms {...fields} />
      <Labelled label="Rating">
        <Rating value={item?.rating ?? null} onChange={(stars) => perform(rating(stars))} />
      </Labelled>
      <AudienceForm
        label="Who can see this"
        audience={item?.audience ?? 'private'}
        guests={(item?.guests ?? []).map((name) => ({ name, count: 1 }))}
        total={1}
        onEdit={(edits) => save(sharing(edits))}
      />
      <div className="curate-shortcuts">
        <Button isDisabled={at === 0} onPress={copyUsual}>
          <Copy size={14} />
          <span className="ellipsis">Date and tags as the last one</span>
          <kbd>C</kbd>
        </Button>
        <Button isDisabled={!last} onPress={repeatLast}>
          <Repeat2 size={14} />
          <span className="ellipsis">{last ? `Again: ${last.words}` : 'Repeat the last edit'}</span>
          <kbd>A</kbd>
        </Button>
      </div>
    </section>
  );
}
