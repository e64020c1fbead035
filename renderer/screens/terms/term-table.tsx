import { ArrowDown, ArrowUp, Ellipsis, Merge, Plus, Search, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { TermDetails } from '#shared/commands/terms';
import { appliesTo, isHidden } from '#shared/fields/definition';
import type { Taxonomy } from '#shared/taxonomy';
import { foldName, joinTermPath, levelsOf, showTermPath } from '#shared/term-path';
import { formatNumber } from '#shared/words';
import { call } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { saveDrafts, tellUnsaved } from '../../ui/drafts.ts';
import { Problem, useSubmit } from '../../ui/form.tsx';
import { MenuButton } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { FieldForm } from '../fields/field-form.tsx';
import { FieldValue } from '../fields/field-value.tsx';
import { openDialog } from '../library/store.ts';
import { arrangingMenu } from '../sidebar/term-rows.ts';
import { TermForm, fieldsInForm } from './term-form.tsx';
import { TermIcon, showTerm } from './term-link.tsx';
import { type SortValue, fieldSortValue, sortTerms } from './term-sort.ts';

const page = 100;

interface Column {
  id: string;
  name: string;
  value: SortValue;
  show: (term: TermDetails) => ReactNode;
}

function AddTerm({ taxonomy }: { taxonomy: Taxonomy }) {
  const [typed, setTyped] = useState('');
  const { problem, submit } = useSubmit(async () => {
    await call('terms.add', { taxonomy: taxonomy.key, path: taxonomy.tree ? typed : joinTermPath([typed]) });
    setTyped((now) => (now === typed ? '' : now));
  });
  return (
    <form className="line term-tools" onSubmit={submit}>
      <label className="box">
        <Plus size={14} />
        <input
          aria-label="New term"
          placeholder={taxonomy.tree ? 'New term, such as Trips/Oslo' : 'New term'}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </label>
      <Button type="submit" isDisabled={!typed.trim()}>
        Add
      </Button>
      <Problem>{problem}</Problem>
    </form>
  );
}

export function TermTable({ taxonomy }: { taxonomy: Taxonomy }) {
  const { key } = taxonomy;
  const all = useCall('terms.table', { taxonomy: key, stacked: true });
  const fields = useCall('fields.list', { on: 'term' }) ?? [];
  const [sort, setSort] = useState<{ id: string; desc: boolean } | null>(null);
  const [filter, setFilter] = useState('');
  const [limit, setLimit] = useState(page);
  const [ticked, setTicked] = useState<number[]>([]);
  const [editing, setEditing] = useState<number | null>(null);
  const asTree = !sort && !filter;

  const name = (term: TermDetails) => (
    <span className="term-name" style={{ paddingLeft: asTree ? (levelsOf(term.path).length - 1) * 16 : 0 }}>
      <TermIcon icon={term.icon} />
      <LinkButton className="ellipsis" onPress={() => showTerm({ taxonomy: key, path: term.path })}>
        {asTree ? term.name : showTermPath(term.path)}
      </LinkButton>
    </span>
  );
  const columns: Column[] = [
    { id: 'name', name: 'Name', value: (term) => showTermPath(term.path), show: name },
    { id: 'slug', name: 'Slug', value: (term) => term.slug, show: (term) => term.slug },
    { id: 'description', name: 'Description', value: (term) => term.description, show: (term) => term.description },
    { id: 'count', name: 'Count', value: (term) => term.count, show: (term) => formatNumber(term.count) },
    ...fields
      .filter((field) => appliesTo(field, key) && !isHidden(field.key))
      .map((field) => ({
        id: `field.${field.key}`,
        name: field.label,
        value: fieldSortValue(field),
        show: (term: TermDetails) => (
          <FieldValue field={field} value={new Map(Object.entries(term.fields)).get(field.key)} />
        ),
      })),
  ];
  const found = (all ?? []).filter(
    (term) =>
      term.id === editing || foldName(`${term.path} ${term.description ?? ''}`).includes(foldName(filter.trim())),
  );
  const sortedBy = columns.find(({ id }) => id === sort?.id);
  const terms = sort && sortedBy ? sortTerms(found, sortedBy.value, sort.desc) : found;
  const paths = (all ?? []).filter(({ id }) => ticked.includes(id)).map(({ path }) => path);

  async function finish(id: number) {
    const unsaved = await saveDrafts(`term-${id}/`);
    if (unsaved.length === 0) setEditing(null);
    else unsaved.forEach(tellUnsaved);
  }

  const row = (term: TermDetails) =>
    term.id === editing ? (
      <tr key={term.id} className="table-open">
        <td colSpan={columns.length + 2}>
          <div className="quick-edit" role="group" aria-label="Quick Edit">
            <TermForm taxonomy={taxonomy} term={term} autoFocus />
            <FieldForm on="term" id={term.id} except={fieldsInForm(taxonomy)} />
            <Button onPress={() => void finish(term.id)}>Done</Button>
          </div>
        </td>
      </tr>
    ) : (
      <tr key={term.id}>
        <td className="table-tight">
          <Checkbox
            label={`Select ${term.name}`}
            checked={ticked.includes(term.id)}
            onChange={(on) => setTicked(on ? [...ticked, term.id] : ticked.filter((id) => id !== term.id))}
          />
        </td>
        {columns.map((column) => (
          <td key={column.id} className={column.id === 'description' ? 'ellipsis table-rest' : 'ellipsis'}>
            {column.show(term)}
          </td>
        ))}
        <td className="table-tight">
          <LinkButton aria-label={`Quick Edit ${term.name}`} onPress={() => setEditing(term.id)}>
            Quick Edit
          </LinkButton>{' '}
          <MenuButton iconOnly variant="quiet" label={`More for ${term.name}`} items={arrangingMenu(key, term)}>
            <Ellipsis size={15} />
          </MenuButton>
        </td>
      </tr>
    );

  // A third click goes back to the user's own order.
  const nextSort = (id: string) => (sort?.id !== id ? { id, desc: false } : sort.desc ? null : { id, desc: true });
  const Arrow = sort?.desc ? ArrowDown : ArrowUp;
  return (
    <>
      <div className="form-row">
        <AddTerm taxonomy={taxonomy} />
        {paths.length > 0 ? (
          <div className="line">
            <span role="status">{formatNumber(paths.length)} selected</span>
            <Button onPress={() => openDialog({ kind: 'merge', taxonomy: key, paths })}>
              <Merge size={15} />
              Merge into…
            </Button>
            <Button onPress={() => void attempt(call('terms.delete', { taxonomy: key, path: paths }))}>
              <Trash2 size={15} />
              Delete
            </Button>
          </div>
        ) : (
          <label className="box">
            <Search size={14} />
            <input
              aria-label="Find a term"
              placeholder="Find a term"
              value={filter}
              onChange={(event) => setFilter(event.target.value)}
            />
          </label>
        )}
      </div>
      <div className="table-frame">
        <table className="table" aria-label={`Terms of ${taxonomy.name}`}>
          <thead>
            <tr>
              <th>
                <span className="visually-hidden">Select</span>
              </th>
              {columns.map(({ id, name: title }) => (
                <th key={id} aria-sort={sort?.id === id ? (sort.desc ? 'descending' : 'ascending') : undefined}>
                  <button type="button" onClick={() => setSort(nextSort(id))}>
                    {title}
                    {sort?.id === id && <Arrow size={13} />}
                  </button>
                </th>
              ))}
              <th>
                <span className="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>{terms.filter((term, at) => at < limit || term.id === editing).map(row)}</tbody>
        </table>
      </div>
      {all && terms.length === 0 && (
        <p className="settings-empty dim">
          {filter ? 'No term matches that.' : 'There are no terms yet. Add the first above.'}
        </p>
      )}
      {terms.length > limit && (
        <LinkButton onPress={() => setLimit(limit + 5 * page)}>
          Show more of the {formatNumber(terms.length)}
        </LinkButton>
      )}
    </>
  );
}
