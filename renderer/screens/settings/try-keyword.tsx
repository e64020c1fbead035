import { useId, useState } from 'react';
import { type MachineTagRule, type Shape, applyRules } from '#shared/machine-tags';
import { describeResults } from './rule-words.ts';

export function TryKeyword({ rules, shape }: { rules: MachineTagRule[]; shape: Shape }) {
  const id = useId();
  const [keyword, setKeyword] = useState('');
  return (
    <div className="try-keyword">
      <label htmlFor={id}>Try a keyword</label>
      <input
        id={id}
        className="box"
        placeholder="family:subset=Travel"
        spellCheck={false}
        value={keyword}
        onChange={(event) => setKeyword(event.target.value)}
      />
      <output htmlFor={id}>
        {describeResults(applyRules([[keyword]], rules, shape), shape) || (
          <span className="dim">See what would become of it.</span>
        )}
      </output>
    </div>
  );
}
