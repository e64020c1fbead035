import { MousePointerClick } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { create } from 'zustand';
import type { Shared } from '#shared/commands/define';
import type { Summary } from '#shared/commands/items';
import { explainDate } from '#shared/dates/index';
import { type Item, kinds } from '#shared/item';
import { takesKind } from '#shared/taxonomy';
import { count, formatNumber } from '#shared/words';
import { LinkButton } from '../../ui/button.tsx';
import { DateField, dateSources } from '../../ui/date-field.tsx';
import { NamePicker } from '../../ui/name-picker.tsx';
import { TermField } from '../../ui/term-field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useAnswer } from '../../ui/use-call.ts';
import { showAlbum } from '../album/use-album.ts';
import { openBulk } from '../bulk/actions.ts';
import { AudienceForm } from '../guests/audience-form.tsx';
import { useLibrary } from '../library/store.ts';
import { PositionDetails } from '../map/position-details.tsx';
import { StackDetails, StackOffer } from '../stacks/members.tsx';
import { OriginalNotice } from '../storage/original.tsx';
import { Checklist } from './checklist.tsx';
import { editing } from './editing.ts';
import { PhotoLinks } from '../photo/photo-links.tsx';
import { FilePanel } from './file-panel.tsx';
import { Panels } from './panels.tsx';
import { Labelled } from './parts.tsx';
import { Rating } from './rating.tsx';
import { TapeLinks } from './tape-links.tsx';
import { Terms } from './terms.tsx';
import './inspector.css';

const useTitleWanted = create(() => false);

/** Puts the caret in the title as soon as the inspector shows the selection. */
export const focusTitle = () => useTitleWanted.setState(true, true);

const sharedOr = <T, Mixed>(shared: Shared<T>, mixed: Mixed) => (shared.mixed ? mixed : shared.value);

const sameIds = (a: number[], b: number[]) => a.length === b.length && a.every((id, at) => id === b[at]);

export function Inspector({ ids }: { ids: number[] }) {
  const opened = useLibrary((state) => state.opened);
  const [held, setHeld] = useState(() => ({ opened, target: editing(ids) }));
  // Equal ids are the same selection, whichever array holds them.
  const isHeld = useMemo(() => sameIds(held.target.ids, ids) && sameIds(held.opened, opened), [held, ids, opened]);
  if (!isHeld) setHeld({ opened, target: editing(ids) });
  const { target } = held;
  const asked = useMemo(() => (target.ids.length > 0 ? { selection: { ids: target.ids } } : null), [target]);
  const summary = useAnswer('items.summary', asked);
  const single = useAnswer('items.get', ids.length === 1 ? { ids } : null);

  const empty = ids.length === 0 || summary.data?.count === 0;
  useEffect(() => {
    if (empty) useTitleWanted.setState(false, true);
  });

  if (empty) {
    return (
      <div className="inspector inspector-empty">
        <MousePointerClick size={28} />
        <h2>Nothing is selected</h2>
        <p>
          Click a photo or video to give it a title, a date and tags. Hold Shift to choose many and change them
          together.
        </p>
      </div>
    );
  }
  return (
    <div className="inspector">
      {summary.error && <Notice warning>{summary.error.message}</Notice>}
      {summary.data && (
        <Form
          target={target}
          summary={summary.data}
          item={single.data?.[0]}
          ready={summary.current && (ids.length > 1 || single.current)}
        />
      )}
    </div>
  );
}

interface FormProps {
  target: ReturnType<typeof editing>;
  summary: Summary;
  /** When there is just one. */
  item: Item | undefined;
  /** False while the values on show are still those of the last selection, when nothing may be edited. */
  ready: boolean;
}

function Form({ target, summary, item, ready }: FormProps) {
  const title = useRef<HTMLInputElement>(null);
  const titleWanted = useTitleWanted();
  useEffect(() => {
    if (!titleWanted || !ready) return;
    title.current?.focus();
    title.current?.select();
    useTitleWanted.setState(false, true);
  }, [titleWanted, ready]);

  const many = summary.count > 1;
  const present = kinds.filter((kind) => summary.kinds[kind]);
  const date = sharedOr(summary.date, null);
  const source = item?.date && item.dateSource !== 'typed' && item.dateSource;
  const audienceLabel = many ? 'Who can see these' : 'Who can see this';
  const clear = (label: string, changes: { date: null } | { description: null }) => (
    <LinkButton aria-label={label} onPress={() => void attempt(target.edit(changes))}>
      Clear all
    </LinkButton>
  );

  const bulk = (what: 'dates' | 'titles', words: string) =>
    many && <LinkButton onPress={() => openBulk(what, target.ids)}>{words}</LinkButton>;

  const folders = (
    <>
      <Checklist taxonomy={{ key: 'folder', name: 'Folders' }} target={target} held={summary} />
      <NamePicker
        kind="folder"
        label="Add to a folder"
        onPick={(path) => void attempt(target.edit({ add: [{ taxonomy: 'folder', path }] }))}
      />
    </>
  );

  return (
    <fieldset className="inspector-form" disabled={!ready} aria-label="Details of the selection">
      <div className="inspector-fields">
        <div className="inspector-head">
          <h2>{many ? `${formatNumber(summary.count)} selected` : <span className="capital">{present[0]}</span>}</h2>
          <span className="dim ellipsis">
            {many ? present.map((kind) => count(summary.kinds[kind] ?? 0, kind)).join(', ') : item?.originalName}
          </span>
        </div>
        {item && <OriginalNotice item={item} />}
        {item?.warning && <Notice warning>{item.warning}</Notice>}
        {item && <PhotoLinks item={item} />}
        {item && <TapeLinks item={item} />}
        {item && <StackDetails item={item} />}
        {many && <StackOffer ids={target.ids} allPhotos={summary.kinds.photo === summary.count} />}

        <Labelled label="Title" aside={bulk('titles', 'Number or replace…')}>
          <TextField
            ref={title}
            label="Title"
            draftKey={`${target.key}/title`}
            placeholder="Add a title"
            value={sharedOr(summary.title, null)}
            onSave={(text) => target.edit({ title: text })}
          />
        </Labelled>
        <Labelled
          label="Description"
          aside={summary.description.mixed && clear('Clear all descriptions', { description: null })}
        >
          <TextField
            multiline
            label="Description"
            draftKey={`${target.key}/description`}
            placeholder="Add a description"
            value={summary.description.mixed ? null : (summary.description.value ?? '')}
            onSave={(text) => target.edit({ description: text.trim() || null })}
          />
        </Labelled>
        <Labelled
          label="Date"
          aside={
            <span className="line">
              {summary.date.mixed && clear('Clear all dates', { date: null })}
              {bulk('dates', 'Shift or spread…')}
            </span>
          }
        >
          <DateField
            label="Date"
            draftKey={`${target.key}/date`}
            value={date}
            mixed={summary.date.mixed}
            note={source && date ? <span title={explainDate(date)}>{dateSources[source]}</span> : undefined}
            onSave={(typed) => target.edit({ date: typed })}
          />
        </Labelled>
        <Labelled label="Rating" aside={summary.rating.mixed && <i>Several</i>}>
          <Rating
            value={sharedOr(summary.rating, 'mixed' as const)}
            onChange={(rating) => void attempt(target.edit({ rating }))}
          />
        </Labelled>
        <AudienceForm
          label={audienceLabel}
          audience={sharedOr(summary.audience, null)}
          guests={summary.guests}
          total={summary.count}
          onEdit={target.edit}
        />
        <Terms
          target={target}
          held={summary}
          ages={item?.ages}
          takes={(taxonomy) => present.some((kind) => takesKind(taxonomy, kind))}
        />
        <PositionDetails ids={target.ids} />
        <Labelled label="Albums">
          <TermField
            label="Albums"
            draftKey={`${target.key}/albums`}
            kinds={['album']}
            total={summary.count}
            chips={summary.albums.map((album) => ({ kind: 'album', value: album.name, count: album.count }))}
            onOpen={({ value }) => showAlbum(value)}
            onAdd={(names) => Promise.all(names.map(({ value }) => target.putInAlbum(value)))}
            onRemove={({ value }) => target.takeFromAlbum(value)}
          />
        </Labelled>
      </div>
      <Panels
        on="item"
        ids={target.ids}
        draftKey={target.key}
        disabled={!ready}
        before={[{ id: 'folders', title: 'Folders', body: folders }]}
        after={item && [{ id: 'file', title: 'Camera and file', folded: true, body: <FilePanel item={item} /> }]}
      />
    </fieldset>
  );
}
