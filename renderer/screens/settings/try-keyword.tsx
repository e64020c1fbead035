import { useId, useState } from 'react';
import { type MachineTagRule, applyRules } from '#shared/machine-tags';
import { describeResults } from './rule-words.ts';

export function TryKeyword({ rules }: { rules: MachineTagRule[] }) {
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
        {describeResults(applyRules([[keyword]], rules)) || <span className="dim">See what would become of it.</span>}
      </output>
    </div>
  );
}
