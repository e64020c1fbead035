import { ArrowDownToLine } from 'lucide-react';
import { type KeyboardEvent, useEffect, useRef } from 'react';
import type { Input } from '#shared/commands/index';
import type { Clip } from '#shared/commands/tapes';
import { ageIn, readDateOrAge } from '#shared/dates/index';
import { count } from '#shared/words';
import { call } from '../../api.ts';
import { DateField } from '../../ui/date-field.tsx';
import { saveDrafts, windowLeft } from '../../ui/drafts.ts';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { TermField, asTerm } from '../../ui/term-field.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt, toast } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { somethingFloats } from '../frame/focus.ts';
import { AudienceForm } from '../guests/audience-form.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { focusTitleOf, goToClip } from './actions.ts';
import { type Desk, focusTape } from './desk.ts';
import { useTape } from './store.ts';

type Carried = Input<'clips.carry'>['what'];

const release = () => useTape.setState({ held: null });

async function carry(id: number, what: Carried, through?: number) {
  if ((await saveDrafts(`clip-${id}/`)).length > 0) return;
  const result = await attempt(call('clips.carry', { id, what, through }));
  if (result?.changed === 0) toast('They have all that already.');
}

function Carry({ clip: { item }, following }: { clip: Clip; following: Clip[] }) {
  const held = {
    date: item.date !== null,
    person: Boolean(item.terms.person?.length),
    tag: Boolean(item.terms.tag?.length),
  };
  const all = (['date', 'person', 'tag'] as const).filter((each) => held[each]);
  const choice = (label: string, what: Carried, through?: number): MenuEntry => ({
    label,
    disabled: !what.some((each) => held[each]),
    onAction: () => void carry(item.id, what, through),
  });
  const rest = following.length > 1 ? `the next ${count(following.length, 'clip')}` : 'the next clip';
  const items = [
    choice(`The date, to ${rest}`, ['date']),
    choice(`The people, to ${rest}`, ['person']),
    choice(`The tags, to ${rest}`, ['tag']),
    'separator' as const,
    choice(`All of these, to ${rest}`, all),
    ...(following.length > 1 ? [choice('All of these, to the next clip only', all, following[0]?.item.id)] : []),
  ];
  return (
    <MenuButton label="Carry on to the following clips" items={items} isDisabled={following.length === 0}>
      <ArrowDownToLine size={15} />
      Carry on to the following clips
    </MenuButton>
  );
}

export function ClipForm({ desk, clip }: { desk: Desk; clip: Clip }) {
  const { item } = clip;
  const { clips } = desk.tape;
  const index = clips.indexOf(clip);
  const key = `clip-${item.id}`;
  const title = useRef<HTMLInputElement>(null);
  const edit = (changes: Omit<Input<'items.edit'>, 'selection'>) =>
    call('items.edit', { selection: { ids: [item.id] }, ...changes });
  const people = useCall('people.list', {}) ?? [];
  useEffect(() => release, []);

  /** Leaving a clip saves what was typed for it. A date that cannot be read stays, to be put right. */
  function moveOn(event: KeyboardEvent) {
    const { target } = event;
    if (event.key !== 'Enter' || event.nativeEvent.isComposing || !(target instanceof HTMLInputElement)) return;
    const finished =
      target.role === 'combobox'
        ? target.value === '' && !target.hasAttribute('aria-activedescendant')
        : target === title.current || ['date', 'empty'].includes(readDateOrAge(target.value, people).kind);
    if (!finished) return;
    event.preventDefault();
    event.stopPropagation();
    const next = clips[index + (event.shiftKey ? -1 : 1)];
    if (!next) return focusTape();
    goToClip(desk, next);
    focusTitleOf(next);
  }

  const terms = (kind: string, label: string) => (
    <Labelled label={label}>
      <TermField
        label={label}
        draftKey={`${key}/${kind}`}
        kinds={[kind]}
        chips={(item.terms[kind] ?? []).map((value) => ({ kind, value }))}
        noteOn={({ value }) => (kind === 'person' ? ageIn(item.ages, value) : undefined)}
        onAdd={(names) => edit({ add: names.map(asTerm) })}
        onRemove={(chip) => edit({ remove: [asTerm(chip)] })}
      />
    </Labelled>
  );

  return (
    <section
      className="clip-form"
      aria-label="This clip"
      onKeyDownCapture={moveOn}
      onKeyDown={(event) => event.key === 'Escape' && !somethingFloats() && focusTape()}
      onFocus={({ target }) => target instanceof HTMLInputElement && useTape.setState({ held: item.id })}
      onBlur={(event) => !windowLeft(event) && release()}
    >
      <Labelled label="Title" aside={<span>{`Clip ${index + 1} of ${clips.length}`}</span>}>
        <TextField
          ref={title}
          label="Title"
          draftKey={`${key}/title`}
          placeholder="What is happening?"
          value={item.title}
          onSave={(text) => edit({ title: text })}
        />
      </Labelled>
      <Labelled label="Date">
        <DateField label="Date" draftKey={`${key}/date`} value={item.date} onSave={(date) => edit({ date })} />
      </Labelled>
      {terms('person', 'People')}
      {terms('tag', 'Tags')}
      <Carry clip={clip} following={clips.slice(index + 1)} />
      <AudienceForm
        label="Who can see this"
        audience={item.audience}
        guests={item.guests.map((name) => ({ name, count: 1 }))}
        total={1}
        onEdit={edit}
      />
    </section>
  );
}
