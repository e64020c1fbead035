import { kinds } from '#shared/item';
import { capitalised } from '#shared/words';
import { Checkbox } from './checkbox.tsx';

export const kindOptions = kinds.map((value) => ({
  value,
  label: `${capitalised(value)}s`,
}));

interface LimitProps<Value> {
  label: string;
  options: { value: Value; label: string }[];
  /** Null for all of them, and any that come later. */
  value: Value[] | null;
  onChange: (value: Value[] | null) => void;
}

/** Limits something to some of a list. */
export function Limit<Value extends string>({ label, options, value, onChange }: LimitProps<Value>) {
  const all = options.map((option) => option.value);
  const held = value ?? all;
  function tick(one: Value, on: boolean) {
    const next = all.filter((each) => (each === one ? on : held.includes(each)));
    onChange(next.length === all.length ? null : next);
  }
  return (
    <div className="line" role="group" aria-label={label}>
      <span className="form-label">{label}</span>
      {options.map((option) => (
        <Checkbox key={option.value} checked={held.includes(option.value)} onChange={(on) => tick(option.value, on)}>
          {option.label}
        </Checkbox>
      ))}
    </div>
  );
}
