import { Label, Radio, RadioGroup } from 'react-aria-components';
import './choices.css';

interface ChoicesProps {
  label: string;
  choices: readonly { label: string; detail: string }[];
  chosen: number;
  onChange: (index: number) => void;
  autoFocus?: boolean;
}

/** A few ways to do something, each with a line on what it is for. */
export function Choices({ label, choices, chosen, onChange, autoFocus = false }: ChoicesProps) {
  return (
    <RadioGroup className="choices" value={String(chosen)} onChange={(index) => onChange(Number(index))}>
      <Label className="dim">{label}</Label>
      {choices.map((choice, index) => (
        <Radio key={index} className="choice" value={String(index)} autoFocus={autoFocus && index === 0}>
          <strong>{choice.label}</strong>
          <span className="dim">{choice.detail}</span>
        </Radio>
      ))}
    </RadioGroup>
  );
}
