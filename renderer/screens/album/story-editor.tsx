import { Bold, Heading, ImagePlus, Italic } from 'lucide-react';
import { useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Album } from '#shared/commands/albums';
import type { TidyEntry } from '#shared/commands/stories';
import { embedText } from '#shared/story/embeds';
import { call } from '../../api.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useDraft } from '../../ui/drafts.ts';
import { Problem, useSubmit } from '../../ui/form.tsx';
import { closeDialog } from '../library/store.ts';
import { ItemPicker } from '../picker/item-picker.tsx';
import { StoryPreview } from './story-preview.tsx';
import { TidyLog } from './tidy-log.tsx';
import { editAlbum, useAlbum } from './use-album.ts';
import './album.css';

function Editor({ album: { id, name, story, items } }: { album: Album }) {
  const input = useRef<HTMLTextAreaElement>(null);
  const draft = useDraft(`album-${id}/story`, story ?? '', (text) => editAlbum(id, { story: text }));
  const [picking, setPicking] = useState(false);
  const [log, setLog] = useState<TidyEntry[]>([]);

  const { problem, busy, submit } = useSubmit(async () => {
    const entries = await call('stories.save', { album: id, story: draft.text });
    draft.revert();
    setLog(entries);
    if (entries.length === 0) closeDialog();
  });

  /** Puts marks round the selection, and leaves the selection between them. */
  function wrap(before: string, after = '', keep = true) {
    const box = input.current;
    if (!box) return;
    const [start, end] = [keep ? box.selectionStart : box.selectionEnd, box.selectionEnd];
    const lead = before.startsWith('\n') && start === 0 ? before.trimStart() : before;
    flushSync(() =>
      draft.type(box.value.slice(0, start) + lead + box.value.slice(start, end) + after + box.value.slice(end)),
    );
    box.focus();
    box.setSelectionRange(start + lead.length, end + lead.length);
  }

  const tidied = log.length > 0 && !draft.unsent;
  const actions = (
    <>
      <Problem>{problem ?? draft.problem}</Problem>
      <Button variant="primary" isDisabled={busy} onPress={() => (tidied ? closeDialog() : submit())}>
        {busy ? 'Tidying…' : tidied ? 'Close' : 'Done'}
      </Button>
    </>
  );
  return (
    // Whichever way it is closed, the typing is saved as its field goes.
    <Dialog large title={`The story of ${name}`} onClose={closeDialog} actions={actions}>
      <div className="line story-tools">
        <Button onPress={() => setPicking(true)}>
          <ImagePlus size={15} />
          Insert photos or videos…
        </Button>
        <IconButton label="Heading" onPress={() => wrap('\n\n# ')}>
          <Heading size={15} />
        </IconButton>
        <IconButton label="Bold" onPress={() => wrap('**', '**')}>
          <Bold size={15} />
        </IconButton>
        <IconButton label="Italic" onPress={() => wrap('*', '*')}>
          <Italic size={15} />
        </IconButton>
        <span className="dim line-end">A caption goes between a picture’s [square brackets]</span>
      </div>
      <div className="story-columns">
        <textarea
          ref={input}
          className="box"
          aria-label="Story"
          placeholder="Tell what happened, and who was there."
          autoFocus
          readOnly={busy}
          value={draft.text}
          onChange={(event) => draft.type(event.target.value)}
          onBlur={draft.commit}
        />
        <StoryPreview story={draft.text} />
      </div>
      {log.length > 0 && <TidyLog entries={log} />}
      {picking && (
        <ItemPicker
          title="Insert into the story"
          action="Insert"
          album={items.length > 0 ? name : undefined}
          onPick={(ids) => wrap(`\n\n${ids.map((item) => embedText(item)).join('\n')}\n\n`, '', false)}
          onClose={() => setPicking(false)}
        />
      )}
    </Dialog>
  );
}

export function StoryEditor({ id }: { id: number }) {
  const album = useAlbum(id);
  return album && <Editor album={album} />;
}
