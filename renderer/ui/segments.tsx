import type { LucideIcon } from 'lucide-react';
import { ToggleButton, ToggleButtonGroup, TooltipTrigger } from 'react-aria-components';
import { Tip } from './button.tsx';
import './segments.css';

export interface Segment<Value> {
  value: Value;
  label: string;
  icon?: LucideIcon;
}

interface SegmentsProps<Value> {
  label: string;
  options: readonly Segment<Value>[];
  /** Null when the selection has several. */
  value: Value | null;
  onChange: (value: Value) => void;
  iconOnly?: boolean;
}

/** Arrows only move between segments, so passing over "Public" never chooses it. */
export function Segments<Value extends string>({ label, options, value, onChange, iconOnly }: SegmentsProps<Value>) {
  return (
    <ToggleButtonGroup className="segments" aria-label={label} selectedKeys={value === null ? [] : [value]}>
      {options.map((option) => (
        <TooltipTrigger key={option.value} delay={600} closeDelay={0} isDisabled={!iconOnly}>
          <ToggleButton
            id={option.value}
            className="segment"
            aria-label={iconOnly ? option.label : undefined}
            onPress={() => option.value !== value && onChange(option.value)}
          >
            {option.icon && <option.icon size={iconOnly ? 15 : 14} />}
            {!iconOnly && option.label}
          </ToggleButton>
          <Tip>{option.label}</Tip>
        </TooltipTrigger>
      ))}
    </ToggleButtonGroup>
  );
}
