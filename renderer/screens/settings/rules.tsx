import { ArrowDown, ArrowUp, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { type MachineTagRule, type Shape, defaultRules } from '#shared/machine-tags';
import { settings } from '#shared/settings';
import { call } from '../../api.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { useSidebar } from '../sidebar/store.ts';
import { RuleForm } from './rule-form.tsx';
import { describeRule } from './rule-words.ts';
import { TryKeyword } from './try-keyword.tsx';
import './rules.css';

const key = 'import.rules';

export function RuleSettings() {
  const stored = settings[key].schema.safeParse(useCall('config.get', { key })).data;
  const shape = useSidebar((state) => state.overview);
  return (
    <>
      <h3>Keyword rules</h3>
      <p className="dim">
        Keywords in your files become tags. Some, called machine tags, have a special shape, such as{' '}
        <code>family:subset=Travel</code>. A rule can turn those into something more useful. In a rule, <code>*</code>{' '}
        stands for anything. The first rule that fits is used. Rules apply to files as they are imported, never to what
        is already in your library.
      </p>
      {stored && shape && <Rules stored={stored} shape={shape} />}
    </>
  );
}

function Rules({ stored, shape }: { stored: MachineTagRule[]; shape: Shape }) {
  // An edit shows at once, so that a quick second one builds on it.
  const [edited, setEdited] = useState<{ from: MachineTagRule[]; rules: MachineTagRule[] } | null>(null);
  if (edited && !sameRules(edited.from, stored)) setEdited(null);
  const rules = edited?.rules ?? stored;
  /** The rule whose form is open; one past the last for a new one. */
  const [open, setOpen] = useState<number | null>(null);

  async function save(next: MachineTagRule[]) {
    setEdited({ from: stored, rules: next });
    setOpen(null);
    const saved = await attempt(call('config.set', { key, value: sameRules(next, defaultRules) ? null : next }));
    if (saved === undefined) setEdited(null);
  }

  const move = (rule: MachineTagRule, from: number, to: number) =>
    save(rules.toSpliced(from, 1).toSpliced(to, 0, rule));
  const form = (index: number) => (
    <RuleForm
      rule={rules[index]}
      shape={shape}
      onSave={(rule) => void save(rules.toSpliced(index, 1, rule))}
      onCancel={() => setOpen(null)}
    />
  );

  return (
    <>
      <ol className="rules" aria-label="Keyword rules">
        {rules.map((rule, index) => (
          <li key={keyOf(rules, index)}>
            <div className="rule">
              <code className="ellipsis">{rule.pattern}</code>
              <span className="ellipsis">{describeRule(rule, shape)}</span>
              <IconButton
                label={`Move ${rule.pattern} up`}
                isDisabled={index === 0}
                onPress={() => void move(rule, index, index - 1)}
              >
                <ArrowUp size={15} />
              </IconButton>
              <IconButton
                label={`Move ${rule.pattern} down`}
                isDisabled={index === rules.length - 1}
                onPress={() => void move(rule, index, index + 1)}
              >
                <ArrowDown size={15} />
              </IconButton>
              <IconButton label={`Change ${rule.pattern}`} onPress={() => setOpen(index)}>
                <Pencil size={15} />
              </IconButton>
              <IconButton label={`Remove ${rule.pattern}`} onPress={() => void save(rules.toSpliced(index, 1))}>
                <Trash2 size={15} />
              </IconButton>
            </div>
            {open === index && form(index)}
          </li>
        ))}
        {open === rules.length && <li>{form(rules.length)}</li>}
        {rules.length === 0 && open === null && (
          <li className="rule dim">With no rules, every keyword becomes a tag.</li>
        )}
      </ol>
      <div className="rules-actions">
        <Button onPress={() => setOpen(rules.length)}>
          <Plus size={15} />
          Add a rule
        </Button>
        <Button variant="quiet" isDisabled={sameRules(rules, defaultRules)} onPress={() => void save(defaultRules)}>
          Back to the standard rules
        </Button>
      </div>
      <TryKeyword rules={rules} shape={shape} />
    </>
  );
}

const ruleText = ({ pattern, to, key: target }: MachineTagRule) => JSON.stringify([pattern, to, target]);
const sameRules = (a: MachineTagRule[], b: MachineTagRule[]) => a.map(ruleText).join() === b.map(ruleText).join();

/** A row keeps its key, and so the focus, when it moves. */
function keyOf(rules: MachineTagRule[], index: number) {
  const texts = rules.slice(0, index + 1).map(ruleText);
  return `${texts[index]}${texts.filter((text) => text === texts[index]).length}`;
}
