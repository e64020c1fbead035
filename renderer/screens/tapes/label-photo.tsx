import { ImagePlus, Search } from 'lucide-react';
import { useState } from 'react';
import { Button as AriaButton, ListBox, ListBoxItem } from 'react-aria-components';
import { mediaUrl } from '#shared/commands/media';
import type { TapeSummary } from '#shared/commands/tapes';
import { Refusal } from '#shared/refusal';
import { call, shell } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { CopyLog } from '../../ui/copy-log.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { fileName } from '../../ui/file-name.ts';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { Thumbnail } from '../library/thumbnail.tsx';
import { nameOf } from '../tape/words.ts';

const offered = 48;

interface LabelProps {
  tape: TapeSummary;
  /** Null takes the photo off the tape. It stays in the library. */
  onChoose: (id: number | null) => unknown;
}

/** Resolves with the photo's id, which goes in the tape's folder. */
async function importLabel({ item }: TapeSummary): Promise<number | undefined> {
  const [path] = await shell('pickImport', { what: 'files' });
  if (!path) return undefined;
  const report = await call('import.run', { paths: [path], mode: 'copy', changes: { folder: item.terms.folder?.[0] } });
  const ids = [...report.added, ...report.duplicates].map(({ id }) => id);
  const [photo] = await call('items.get', { ids });
  if (photo?.kind === 'photo') return photo.id;
  const reason = [...report.failed, ...report.skipped][0]?.reason ?? 'It is not a photo.';
  throw new Refusal('unreadable', `${fileName(path)} cannot be the label. ${reason}`);
}

function Chooser({ tape, onChoose, onClose }: LabelProps & { onClose: () => void }) {
  const { label } = tape;
  const [words, setWords] = useState('');
  const query = words.trim() ? `kind:photo (${words})` : 'kind:photo';
  const { data: photos, error } = useAnswer('items.list', { query, sort: 'added', desc: true, limit: offered });

  function choose(id: number | null | undefined) {
    if (id === undefined) return;
    onClose();
    onChoose(id);
  }

  const actions = (
    <>
      {label && <Button onPress={() => choose(null)}>No label photo</Button>}
      <Button onPress={() => attempt(importLabel(tape)).then(choose)}>Choose a file…</Button>
    </>
  );
  return (
    <Dialog title={`The label of ${nameOf(tape.item)}`} onClose={onClose} actions={actions} wide>
      {label && <img className="label-large" src={mediaUrl('picture', label.id, label.revision)} alt={nameOf(label)} />}
      <label className="box">
        <Search size={14} />
        <input
          aria-label="Search your photos"
          placeholder="Search your photos. The newest come first."
          autoFocus
          value={words}
          onChange={(event) => setWords(event.target.value)}
        />
      </label>
      {error && (
        <p className="dim">
          {error.message}
          <CopyLog beside={error.message} />
        </p>
      )}
      {photos?.length === 0 && (
        <p className="dim">{words.trim() ? 'No photo matches.' : 'There are no photos in your library yet.'}</p>
      )}
      {photos && photos.length > 0 && (
        <ListBox
          className="label-choices"
          aria-label="Photos"
          layout="grid"
          items={photos}
          onAction={(id) => choose(Number(id))}
        >
          {(photo) => (
            <ListBoxItem className="label-choice" textValue={nameOf(photo)}>
              <div>
                <Thumbnail item={photo} />
              </div>
              <p className="ellipsis">{nameOf(photo)}</p>
            </ListBoxItem>
          )}
        </ListBox>
      )}
    </Dialog>
  );
}

export function LabelPhoto(props: LabelProps) {
  const [open, setOpen] = useState(false);
  const { label } = props.tape;
  return (
    <>
      <AriaButton
        className={label ? 'label-photo' : 'label-photo label-lacking'}
        aria-label={label ? `Label: ${nameOf(label)}` : undefined}
        onPress={() => setOpen(true)}
      >
        {label ? (
          <Thumbnail item={label} />
        ) : (
          <>
            <ImagePlus size={18} />
            Add its label
          </>
        )}
      </AriaButton>
      {open && <Chooser {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
