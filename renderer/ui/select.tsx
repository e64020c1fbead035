import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import { Button, ListBox, ListBoxItem, Popover, Select as AriaSelect, SelectValue } from 'react-aria-components';
import './menu.css';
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

export function Select<Value extends string>(props: SelectProps<Value>) {
  const { label, options, value, onChange, placeholder = label, className = '' } = props;
  const chosen = options.find((option) => option.value === value);
  const Icon = chosen?.icon ?? props.icon;
  return (
    <AriaSelect
      className={`select ${className}`}
      aria-label={label}
      value={value}
      onChange={(key) => {
        const picked = options.find((option) => option.value === key);
        if (picked) onChange(picked.value);
      }}
    >
      <Button className="box select-button">
        {Icon && <Icon size={14} />}
        <SelectValue className={chosen ? 'ellipsis' : 'ellipsis dim'}>{chosen?.label ?? placeholder}</SelectValue>
        <ChevronDown size={14} className="select-arrow" />
      </Button>
      <Popover className="popover floating" offset={4}>
        <ListBox className="options" items={options}>
          {(option) => (
            <ListBoxItem id={option.value} className="option" textValue={option.label}>
              {({ isSelected }) => (
                <>
                  {option.icon && <option.icon size={15} />}
                  <span className="option-words">
                    <span>{option.label}</span>
                    {option.detail && <span className="option-detail">{option.detail}</span>}
                  </span>
                  <Check size={15} visibility={isSelected ? 'visible' : 'hidden'} />
                </>
              )}
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </AriaSelect>
  );
}
