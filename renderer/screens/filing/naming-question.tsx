import { settings } from '#shared/settings';
import { call } from '../../api.ts';
import { Choices } from '../../ui/choices.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useSetting } from '../settings/use-setting.ts';
import './filing.css';

const [template, unfiled] = [settings['filing.template'].initial, settings['filing.unfiled'].initial];
const byName = (text: string) => text.replace('{title}', '{name}');

const ways = [
  {
    label: 'Name files by their titles',
    detail: 'family/christmas-1992/grandmas-tree.jpg',
    template,
    unfiled,
    names: 'slug',
  },
  {
    label: 'Keep their own names',
    detail: 'Family/Christmas 1992/IMG_0042.JPG',
    template: byName(template),
    unfiled: byName(unfiled),
    names: 'typed',
  },
] as const;

/** For a library with nothing in it yet. */
export function NamingQuestion() {
  const [present] = useSetting('filing.template');
  function choose(index: number) {
    const { label: _label, detail: _detail, ...rules } = ways[index] ?? ways[0];
    void attempt(call('filing.tidy', rules));
  }
  return (
    <div className="naming-question">
      <Choices
        label="How should the files be named on your disk?"
        choices={ways}
        chosen={ways.findIndex((way) => way.template === present)}
        onChange={choose}
      />
    </div>
  );
}
