import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import './checkbox.css';

interface CheckboxProps {
  checked: boolean | 'mixed';
  /** A mixed box becomes ticked. */
  onChange: (checked: boolean) => void;
  /** Its name, where no words stand beside it. */
  label?: string;
  children?: ReactNode;
}

/** How long a click is shown while the saved value has not followed it. */
const hopeMs = 2_000;

export function Checkbox({ checked: saved, onChange, label, children }: CheckboxProps) {
  const [click, setClick] = useState<{ from: CheckboxProps['checked']; to: boolean } | null>(null);
  if (click && click.from !== saved) setClick(null);
  const checked = click?.to ?? saved;
  useEffect(() => {
    if (!click) return undefined;
    const timer = setTimeout(() => setClick(null), hopeMs);
    return () => clearTimeout(timer);
  }, [click]);

  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.indeterminate = checked === 'mixed';
  });
  return (
    <label className="checkbox">
      <input
        ref={input}
        type="checkbox"
        aria-label={label}
        checked={checked === true}
        onChange={() => {
          setClick({ from: saved, to: checked !== true });
          onChange(checked !== true);
        }}
      />
      {children}
    </label>
  );
}
