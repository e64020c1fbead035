import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { type MenuEntry as SiteEntry, usualMenu } from '#shared/site/menu';
import { showTermPath } from '#shared/term-path';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormDialog, Input } from '../../ui/form.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { NamePicker } from '../../ui/name-picker.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt, toastProblem } from '../../ui/toast.tsx';
import { Labelled } from '../inspector/parts.tsx';
import { useSetting } from '../settings/use-setting.ts';
import { useSidebar } from '../sidebar/store.ts';
import { SiteAddress } from './site-address.tsx';
import './share.css';

function LinkDialog({ onAdd, onClose }: { onAdd: (entry: SiteEntry) => Promise<unknown>; onClose: () => void }) {
  const [label, setLabel] = useState('');
  const [url, setUrl] = useState('https://');
  return (
    <FormDialog
      title="A link in the menu"
      action="Add the link"
      onSubmit={() => onAdd({ to: 'link', label, url: url.trim() })}
      onClose={onClose}
    >
      <Input label="Label" autoFocus value={label} onChange={setLabel} />
      <Input label="Address" value={url} onChange={setUrl} />
    </FormDialog>
  );
}

export function SiteSettings() {
  const [title, setTitle] = useSetting('site.title');
  const [chosen, setMenu] = useSetting('site.menu');
  const overview = useSidebar((state) => state.overview);
  const terms = useSidebar((state) => state.terms);
  /** `link`, `album`, or the taxonomy whose term is being chosen. */
  const [adding, setAdding] = useState<string | null>(null);
  const taxonomies = overview?.taxonomies.filter(({ internal }) => !internal) ?? [];
  const usual = usualMenu(taxonomies);
  const menu = chosen ?? usual;
  const save = (entries: SiteEntry[] | null) => void attempt(setMenu(entries));

  function leadsTo(entry: SiteEntry): string {
    if (entry.to === 'link') return entry.url;
    if (entry.to === 'album')
      return `The album ${overview?.albums.find(({ id }) => id === entry.id)?.name ?? 'that was deleted'}`;
    if (entry.to === 'term')
      return `The page of ${showTermPath(
        Object.values(terms)
          .flat()
          .find(({ id }) => id === entry.id)?.path ?? 'a deleted term',
      )}`;
    if (entry.to === 'taxonomy')
      return `A cloud of ${taxonomies.find(({ key }) => key === entry.key)?.name ?? entry.key}`;
    return { albums: 'The home page', items: 'All photos and videos', search: 'The search page' }[entry.to];
  }

  function addNamed(kind: string, name: string) {
    const found =
      kind === 'album'
        ? overview?.albums.find((album) => album.name === name)
        : terms[kind]?.find(({ path }) => path === name);
    if (!found) return toastProblem(`There is no “${name}”.`);
    setAdding(null);
    save([...menu, { to: kind === 'album' ? 'album' : 'term', id: found.id, label: found.name }]);
  }

  const additions: MenuEntry[] = [
    ...usual
      .filter((entry) => !menu.some((held) => leadsTo(held) === leadsTo(entry)))
      .map((entry) => ({ label: leadsTo(entry), onAction: () => save([...menu, entry]) })),
    { label: 'An album…', onAction: () => setAdding('album') },
    ...taxonomies.map(({ key, name }) => ({ label: `One of the ${name}…`, onAction: () => setAdding(key) })),
    { label: 'A link to another site…', onAction: () => setAdding('link') },
  ];
  return (
    <>
      <h3>Exported pages</h3>
      <div className="settings-field">
        <Labelled label="Title">
          <TextField
            label="Title of the site"
            draftKey="settings/title"
            placeholder="Family photos"
            value={title}
            onSave={setTitle}
          />
        </Labelled>
      </div>
      <div className="settings-field">
        <SiteAddress label="Web address, if you publish them" />
      </div>
      <h3>Their menu</h3>
      <p className="dim">
        An entry shows only for those who get what it leads to. The title and any links show for everyone.
      </p>
      <ol className="form" aria-label="Menu">
        {menu.map((entry, at) => {
          const move = (by: number) => ({
            isDisabled: !menu[at + by],
            onPress: () => save(menu.toSpliced(at, 1).toSpliced(at + by, 0, entry)),
          });
          return (
            <li key={`${leadsTo(entry)} ${at}`} className="site-menu-entry">
              <TextField
                label={`Label for: ${leadsTo(entry)}`}
                draftKey={`settings/menu/${at}/${leadsTo(entry)}`}
                value={entry.label}
                onSave={(label) => setMenu(menu.with(at, { ...entry, label }))}
              />
              <span className="dim ellipsis">{leadsTo(entry)}</span>
              <IconButton label={`Move ${entry.label} up`} {...move(-1)}>
                <ArrowUp size={15} />
              </IconButton>
              <IconButton label={`Move ${entry.label} down`} {...move(1)}>
                <ArrowDown size={15} />
              </IconButton>
              <IconButton label={`Remove ${entry.label}`} onPress={() => save(menu.toSpliced(at, 1))}>
                <Trash2 size={15} />
              </IconButton>
            </li>
          );
        })}
      </ol>
      <div className="line">
        <MenuButton label="Add to the menu" items={additions}>
          <Plus size={15} />
          Add to the menu
        </MenuButton>
        <Button variant="quiet" isDisabled={chosen === null} onPress={() => save(null)}>
          Back to the usual menu
        </Button>
      </div>
      {adding === 'link' && <LinkDialog onAdd={(entry) => setMenu([...menu, entry])} onClose={() => setAdding(null)} />}
      {adding !== null && adding !== 'link' && (
        <Dialog title="Add to the menu" onClose={() => setAdding(null)}>
          <NamePicker
            kind={adding}
            label="Name"
            placeholder="Find it by its name"
            autoFocus
            onPick={(name) => addNamed(adding, name)}
          />
        </Dialog>
      )}
    </>
  );
}
