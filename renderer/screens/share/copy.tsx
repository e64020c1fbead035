import { useEffect, useRef } from 'react';
import { slug } from '#shared/paths/index';
import { formatBytes } from '#shared/words';
import { call, shell } from '../../api.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Choices } from '../../ui/choices.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Select } from '../../ui/select.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { Labelled } from '../inspector/parts.tsx';
import { useSidebar } from '../sidebar/store.ts';
import { ExtraOptions, Foot, Outcome, ViewerSelect } from './parts.tsx';
import { deliver, useShare } from './store.ts';
import { WhoFor } from './who-for.tsx';
import { WhoGetsWhat } from './who-gets-what.tsx';

const forms = [
  { as: 'site', label: 'Pages to browse', detail: 'Open with a double click, from a memory stick or any disk' },
  { as: 'files', label: 'Plain files', detail: 'Numbered and dated, for a television or a print shop' },
] as const;

/** Exports for one viewer. */
export function Copy() {
  const { viewer, album, outcome, form, zip, extras } = useShare();
  const albums = useSidebar((state) => state.overview?.albums) ?? [];
  const as = forms[form]?.as;
  const who = { viewer, albums: album === null ? [] : [album], stacks: extras.stacks };
  const what = { ...who, ...extras, as, originals: extras.originals && as === 'site' };
  const preview = useAnswer('audience.preview', who);
  const size = useAnswer('export.size', what);
  const ready = preview.current && preview.data && preview.data.items.length + preview.data.albums.length > 0;

  const isForNobody =
    album !== null && viewer === null && albums.some(({ name, audience }) => name === album && audience !== 'public');

  // The question of who it is for had the focus, and goes once it is answered.
  const exportButton = useRef<HTMLButtonElement>(null);
  const answered = useRef(false);
  useEffect(() => {
    if (!answered.current || !ready) return;
    exportButton.current?.focus();
    answered.current = false;
  }, [ready]);

  async function start() {
    const name = slug(
      `${album ?? 'Photos'}${viewer ? ` for ${viewer}` : ''}${as === 'files' ? ' files' : ''}`,
      'photos',
    );
    const to = await attempt(shell('pickExportPlace', { name, zip }));
    if (to) await deliver('copy', () => call('export.run', { ...what, to }));
  }

  return (
    <>
      <div className="share-columns">
        <div className="form">
          <Labelled label="For">
            <ViewerSelect
              label="For"
              offersNew
              value={viewer}
              onChange={(to) => useShare.setState({ viewer: to, outcome: null })}
            />
          </Labelled>
          <Labelled label="What">
            <Select
              label="What"
              options={[
                { value: '', label: 'All that they may see' },
                ...albums.map(({ name }) => ({ value: name, label: name })),
              ]}
              value={album ?? ''}
              onChange={(name) => useShare.setState({ album: name || null, outcome: null })}
            />
          </Labelled>
          <Choices
            label="As"
            choices={forms}
            chosen={form}
            onChange={(chosen) => useShare.setState({ form: chosen })}
          />
          <div>
            <Checkbox checked={zip} onChange={(on) => useShare.setState({ zip: on })}>
              As one zip file
            </Checkbox>
            <ExtraOptions
              extras={extras}
              onChange={(chosen) => useShare.setState({ extras: chosen })}
              offersOriginals={as === 'site'}
            />
          </div>
        </div>
        <div className="form">
          <Outcome way="copy">
            <strong>The copy is ready</strong> in {outcome?.to}, {formatBytes(outcome?.report?.bytes ?? 0)}.
            {as === 'site' && ' To look at it, open index.html in it.'}
            <LinkButton autoFocus onPress={() => void attempt(shell('showExport', {}))}>
              Show it
            </LinkButton>
          </Outcome>
          {preview.error && <Notice warning>{preview.error.message}</Notice>}
          {isForNobody && <WhoFor key={album} album={album} onShared={() => (answered.current = true)} />}
          {preview.data && <WhoGetsWhat preview={preview.data} />}
        </div>
      </div>
      <Foot size={ready && size.current ? size.data?.bytes : undefined}>
        <Button ref={exportButton} variant="primary" isDisabled={!ready} onPress={start}>
          Export…
        </Button>
      </Foot>
    </>
  );
}
