import { Plus } from 'lucide-react';
import { useRef } from 'react';
import { flushSync } from 'react-dom';
import { Input } from '../../ui/form.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { useSidebar } from '../sidebar/store.ts';

const plain = {
  folder: 'Its folder',
  title: 'Its title',
  name: 'The name that it came with',
  year: 'Year',
  month: 'Month',
  day: 'Day',
  kind: 'Photo or video',
  album: 'Its first album',
  owner: 'Your name',
};

interface TemplateFieldProps {
  label: string;
  value: string;
  onChange: (template: string) => void;
  examples: string[] | undefined;
  problem: string | undefined;
}

export function TemplateField({ label, value, onChange, examples = [], problem }: TemplateFieldProps) {
  const input = useRef<HTMLInputElement>(null);
  const { taxonomies = [], fields = [] } = useSidebar((state) => state.overview) ?? {};
  const caret = useRef<[number, number] | null>(null);

  function insert(token: string) {
    const [start, end] = caret.current ?? [];
    // Until the caret has been placed, a new part is a folder above the file's name.
    const at = start ?? value.lastIndexOf('/') + 1;
    const text = start === undefined ? `${token}/` : token;
    flushSync(() => onChange(value.slice(0, at) + text + value.slice(end ?? at)));
    caret.current = start === undefined ? null : [at + text.length, at + text.length];
  }
  const entry = (token: string, words: string): MenuEntry => ({
    label: words,
    shortcut: `{${token}}`,
    onAction: () => insert(`{${token}}`),
  });
  const tokens: MenuEntry[] = [
    ...Object.entries(plain).map(([token, words]) => entry(token, words)),
    'separator',
    ...taxonomies
      .filter(({ key, items }) => items && key !== 'folder')
      .map(({ key, name }) => entry(`term:${key}`, name)),
    ...fields.map(({ key, label: name }) => entry(`field:${key}`, name)),
    'separator',
    ...taxonomies
      .filter(({ albums }) => albums)
      .map(({ key, name }) => entry(`album.term:${key}`, `Its album’s ${name.toLowerCase()}`)),
  ];

  return (
    <div className="template-field">
      <Input
        ref={input}
        label={label}
        value={value}
        spellCheck={false}
        aria-invalid={problem ? true : undefined}
        onChange={onChange}
        onBlur={({ target }) => (caret.current = [target.selectionStart ?? 0, target.selectionEnd ?? 0])}
      />
      <MenuButton label={`Insert into “${label}”`} items={tokens}>
        <Plus size={15} />
        Insert
      </MenuButton>
      <ul
        className={problem ? 'field-note field-problem' : 'field-note'}
        aria-label={`Examples: ${label}`}
        aria-live="polite"
      >
        {(problem ? [problem] : examples).map((example) => (
          <li key={example}>{example}</li>
        ))}
      </ul>
    </div>
  );
}
