import { type SubmitEvent, useEffect, useState } from 'react';
import { type MachineTagRule, type Shape, machineTagRule } from '#shared/machine-tags';
import { Button } from '../../ui/button.tsx';
import { Select } from '../../ui/select.tsx';
import { outcomeOf, outcomesIn } from './rule-words.ts';

interface RuleFormProps {
  /** None for a new rule. */
  rule: MachineTagRule | undefined;
  shape: Shape;
  onSave: (rule: MachineTagRule) => void;
  onCancel: () => void;
}

export function RuleForm({ rule, shape, onSave, onCancel }: RuleFormProps) {
  const outcomes = outcomesIn(shape);
  const [pattern, setPattern] = useState(rule?.pattern ?? '');
  const [outcome, setOutcome] = useState(rule ? (outcomeOf(rule, shape)?.value ?? 'own-field') : 'taxonomy.subset');
  const named = outcome === 'own-field';
  const [name, setName] = useState(named ? (rule?.key ?? '') : '');
  const [problem, setProblem] = useState<string | null>(null);

  const [opener] = useState(document.activeElement);
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus()), [opener]);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    const { to, key: fixed } = outcomes.find(({ value }) => value === outcome) ?? {};
    const key = named ? name.trim() : fixed;
    const parsed = machineTagRule.safeParse(key ? { pattern, to, key } : { pattern, to });
    if (parsed.success) onSave(parsed.data);
    else setProblem(parsed.error.issues.map(({ message }) => `${message}.`).join(' '));
  }

  return (
    <form
      className="rule-form"
      aria-label={rule ? 'Change the rule' : 'New rule'}
      onSubmit={submit}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.stopPropagation();
        onCancel();
      }}
    >
      <label>
        <span>A keyword like</span>
        <input
          className="box"
          autoFocus
          placeholder="*:who=*"
          spellCheck={false}
          value={pattern}
          onChange={(event) => setPattern(event.target.value)}
        />
      </label>
      <div>
        <span>What it does</span>
        <Select label="What it does" options={outcomes} value={outcome} onChange={setOutcome} />
      </div>
      {named && (
        <label>
          <span>Named</span>
          <input
            className="box"
            placeholder="After the keyword"
            spellCheck={false}
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
        </label>
      )}
      <div className="rule-form-foot">
        <p className={problem ? 'rule-problem' : 'dim'} role={problem ? 'alert' : undefined}>
          {problem ?? 'For example, *:who=* fits family:who=Grandma.'}
        </p>
        <Button onPress={onCancel}>Cancel</Button>
        <Button type="submit" variant="primary">
          {rule ? 'Change the rule' : 'Add the rule'}
        </Button>
      </div>
    </form>
  );
}
