import { useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { mostDigits } from '#shared/commands/bulk';
import { type TitleToken, titleTokens } from '#shared/titles';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Input } from '../../ui/form.tsx';
import type { Bulk } from './actions.ts';
import { type Asked, BulkFrame } from './frame.tsx';
import { type Order, OrderField, sortOf } from './order.tsx';

const ways = [
  { value: 'set', label: 'Number', detail: 'Title them all by one pattern, such as Seaside 1, Seaside 2 and on.' },
  { value: 'replace', label: 'Find and replace', detail: 'Change some text wherever it stands in their titles.' },
] as const;

const tokenNames: Record<TitleToken, string> = {
  n: 'Counter',
  title: 'Old title',
  date: 'Date',
  year: 'Year',
  month: 'Month',
  day: 'Day',
  folder: 'Folder',
  name: 'File name',
};

function Pattern({ value, onChange }: { value: string; onChange: (pattern: string) => void }) {
  const input = useRef<HTMLInputElement>(null);
  function insert(token: string) {
    const [start, end] = [input.current?.selectionStart ?? value.length, input.current?.selectionEnd ?? value.length];
    flushSync(() => onChange(value.slice(0, start) + token + value.slice(end)));
    input.current?.focus();
    input.current?.setSelectionRange(start + token.length, start + token.length);
  }
  return (
    <>
      <Input ref={input} label="New title" placeholder="Seaside {n}" value={value} onChange={onChange} autoFocus />
      <div className="bulk-tokens" role="group" aria-label="Put into the title">
        {titleTokens.map((token) => (
          <Button key={token} onPress={() => insert(`{${token}}`)}>
            {tokenNames[token]}
          </Button>
        ))}
      </div>
    </>
  );
}

export function TitlesDialog({ selection }: Bulk) {
  const [how, setHow] = useState<(typeof ways)[number]['value']>('set');
  const [pattern, setPattern] = useState('');
  const [start, setStart] = useState('1');
  const [digits, setDigits] = useState('1');
  const [order, setOrder] = useState<Order>('view');
  const [find, setFind] = useState('');
  const [replacement, setReplacement] = useState('');
  const [matchCase, setMatchCase] = useState(false);

  function asked(): Asked<'titles'> | null {
    if (how === 'replace') return find ? { edit: { how, find, with: replacement, matchCase } } : null;
    const counter = { start: Number(start || 1), digits: Number(digits || 1) };
    return pattern.trim() ? { edit: { how, pattern, ...counter }, sort: sortOf(order) } : null;
  }

  return (
    <BulkFrame what="titles" selection={selection} ways={ways} how={how} onHow={setHow} asked={asked()}>
      {how === 'set' ? (
        <>
          <Pattern value={pattern} onChange={setPattern} />
          <div className="form-row">
            <Input label="Count from" type="number" min={0} value={start} onChange={setStart} />
            <Input
              label="Digits"
              type="number"
              min={1}
              max={mostDigits}
              value={digits}
              onChange={setDigits}
              note="3 gives 001, 002 and on."
            />
          </div>
          <OrderField value={order} onChange={setOrder} />
        </>
      ) : (
        <>
          <Input label="Find" value={find} onChange={setFind} autoFocus />
          <Input
            label="Replace with"
            value={replacement}
            onChange={setReplacement}
            note="Leave it empty to remove the text."
          />
          <Checkbox checked={matchCase} onChange={setMatchCase}>
            Match capitals
          </Checkbox>
        </>
      )}
    </BulkFrame>
  );
}
