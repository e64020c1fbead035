import { useState } from 'react';
import { formatDateToSecond } from '#shared/dates/index';
import { Checkbox } from '../../ui/checkbox.tsx';
import { DateInput } from '../../ui/date-field.tsx';
import { Input } from '../../ui/form.tsx';
import { Segments } from '../../ui/segments.tsx';
import { Select } from '../../ui/select.tsx';
import { usePreferences } from '../library/preferences.ts';
import { useItems } from '../library/rows.ts';
import { useLibrary } from '../library/store.ts';
import type { Bulk } from './actions.ts';
import { type Asked, BulkFrame } from './frame.tsx';
import { type Order, OrderField, sortOf } from './order.tsx';
import { Picture, rowsShown } from './preview.tsx';

const ways = [
  { value: 'set', label: 'Set', detail: 'Give them all one date, as exact or as vague as you know it.' },
  { value: 'shift', label: 'Shift', detail: 'Move each date by the same amount.' },
  {
    value: 'correct',
    label: 'Correct',
    detail: 'For a camera whose clock was wrong: correct one, and the rest move as far.',
  },
  {
    value: 'spread',
    label: 'Spread',
    detail: 'Guess dates evenly across a range, so that they stay in order. Each says “about”.',
  },
  { value: 'copy', label: 'Copy', detail: 'Take the date of the nearest item that has one.' },
] as const;

const sides = [
  { value: 'previous', label: 'From the one before' },
  { value: 'next', label: 'From the one after' },
] as const;

interface Form {
  how: (typeof ways)[number]['value'];
  date: string;
  by: string;
  item: number;
  right: string;
  from: string;
  to: string;
  order: Order;
  onlyUndated: boolean;
  side: (typeof sides)[number]['value'];
  copyOrder: Order;
  about: boolean;
  replace: boolean;
}

/** What is on screen, as a search and its order. */
function onScreen() {
  const { found } = useLibrary.getState();
  const { desc, albumOrder } = usePreferences.getState();
  const among = { query: found?.search ?? '', within: found?.within };
  return { among, sort: found?.sort, desc: desc && !(albumOrder && found?.place.kind === 'album') };
}

function askedBy(form: Form): Asked<'dates'> | null {
  const { how, date, by, item, right, from, to, onlyUndated, about } = form;
  if (how === 'set') return date.trim() ? { edit: { how, to: date, onlyUndated } } : null;
  if (how === 'shift') return by.trim() ? { edit: { how, by } } : null;
  if (how === 'correct') return right.trim() ? { edit: { how, item, to: right } } : null;
  if (how === 'spread') return from.trim() ? { edit: { how, from, to, onlyUndated }, sort: sortOf(form.order) } : null;
  const { among, ...order } = form.copyOrder === 'view' ? onScreen() : { among: undefined, sort: form.copyOrder };
  return { edit: { how, from: form.side, among, about, onlyUndated: !form.replace }, ...order };
}

interface KnownProps {
  ids: number[];
  value: number;
  onChange: (id: number) => void;
}

/** The item whose right date is known. Any but the first few is chosen by opening the menu on it. */
function Known({ ids, value, onChange }: KnownProps) {
  const [offered] = useState(() => [...new Set([...ids.slice(0, rowsShown), value])]);
  const items = useItems(offered);
  const options = offered.flatMap((id) => {
    const item = items.get(id);
    return item?.date
      ? { value: String(id), label: item.title || item.originalName, detail: formatDateToSecond(item.date) }
      : [];
  });
  const says = options.find((option) => option.value === String(value))?.detail;
  return (
    <div className="bulk-known">
      <Picture item={says ? items.get(value) : undefined} />
      <div className="field">
        <span className="form-label">The one you know</span>
        <Select
          label="The one you know"
          placeholder="Choose one with a date"
          options={options}
          value={String(value)}
          onChange={(id) => onChange(Number(id))}
        />
        {says && <span className="field-note">It says {says}</span>}
      </div>
    </div>
  );
}

export function DatesDialog({ selection, item }: Bulk) {
  const [form, setForm] = useState<Form>(() => ({
    how: 'set',
    date: '',
    by: '',
    item,
    right: '',
    from: '',
    to: '',
    order: 'view',
    onlyUndated: false,
    side: 'previous',
    // By date the undated come last, where their neighbours say nothing about them.
    copyOrder: onScreen().sort === 'date' ? 'name' : 'view',
    about: false,
    replace: false,
  }));
  const field = <Key extends keyof Form>(key: Key) => ({
    value: form[key],
    onChange: (value: Form[Key]) => setForm((before) => ({ ...before, [key]: value })),
  });
  const tick = (key: 'onlyUndated' | 'about' | 'replace', words: string) => (
    <Checkbox checked={form[key]} onChange={field(key).onChange}>
      {words}
    </Checkbox>
  );
  const { how } = form;
  return (
    <BulkFrame
      what="dates"
      selection={selection}
      ways={ways}
      how={how}
      onHow={field('how').onChange}
      asked={askedBy(form)}
    >
      {how === 'set' && <DateInput label="Date" {...field('date')} autoFocus />}
      {how === 'shift' && (
        <Input label="Move by" {...field('by')} note="Try +1 year 2 months, -3h, back 2 days" autoFocus />
      )}
      {how === 'correct' && (
        <>
          <Known ids={selection.ids} {...field('item')} />
          <DateInput
            label="Its right date"
            {...field('right')}
            note="Try 14 July 1992, or 14 July 1992 18:30"
            autoFocus
          />
        </>
      )}
      {how === 'spread' && (
        <>
          <DateInput label="From" {...field('from')} note="Try 1987, summer 92, 14 July 1992" autoFocus />
          <DateInput label="Until" {...field('to')} note="Leave it empty to stay within the first." />
          <OrderField {...field('order')} />
        </>
      )}
      {(how === 'set' || how === 'spread') && tick('onlyUndated', 'Only those with no date')}
      {how === 'copy' && (
        <>
          <Segments label="Neighbour" options={sides} {...field('side')} />
          <OrderField {...field('copyOrder')} />
          {form.copyOrder !== 'view' && <p className="field-note">Each looks within its own folder.</p>}
          {tick('about', 'Mark the copies as “about”')}
          {tick('replace', 'Replace dates that they have')}
        </>
      )}
    </BulkFrame>
  );
}
