import { ChevronDown, type LucideIcon } from 'lucide-react';
import { Button } from 'react-aria-components';
import { DropDown } from './menu.tsx';
import './select.css';

export interface SelectOption<Value> {
  value: Value;
  label: string;
  icon?: LucideIcon;
  /** A line on what it means. */
  detail?: string;
}

interface SelectProps<Value> {
  label: string;
  options: readonly SelectOption<Value>[];
  value: Value | null;
  onChange: (value: Value) => void;
  /** Shown while nothing is chosen. */
  placeholder?: string;
  icon?: LucideIcon;
  className?: string;
}

/** A menu, not React Aria's select: that builds its options on mount, and changes its value on a stray key. */
export function Select<Value extends string>(props: SelectProps<Value>) {
  const { label, options, value, onChange, placeholder = label, className = '' } = props;
  const chosen = options.find((option) => option.value === value);
  const shown = chosen?.label ?? placeholder;
  const Icon = chosen?.icon ?? props.icon;
  const items = options.map((option) => ({
    ...option,
    checked: option === chosen,
    onAction: () => onChange(option.value),
  }));
  return (
    <DropDown label={label} items={items}>
      <Button className={`box select ${className}`} aria-label={label.includes(shown) ? label : `${label}: ${shown}`}>
        {Icon && <Icon size={14} />}
        <span className={chosen ? 'ellipsis' : 'ellipsis dim'}>{shown}</span>
        <ChevronDown size={14} className="select-arrow" />
      </Button>
    </DropDown>
  );
}
