import { Ellipsis, Lock, Pencil, Play, Reply, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { Comment } from '#shared/commands/comments';
import { formatDate } from '#shared/dates/index';
import { formatDuration } from '#shared/words';
import { call } from '../../api.ts';
import { LinkButton } from '../../ui/button.tsx';
import { MenuButton, type MenuEntry } from '../../ui/menu.tsx';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { FieldList } from '../fields/field-value.tsx';
import { useItems } from '../library/rows.ts';
import { showMoment, useMoment } from '../viewer/moment.ts';
import { CommentForm } from './comment-form.tsx';
import './comments.css';

/** Deeper replies are indented no further, so that they stay readable. */
const deepestIndent = 3;

export function Comments({ on, id, comments }: { on: 'item' | 'album'; id: number; comments: Comment[] }) {
  const fields = useCall('fields.list', { on: 'comment' }) ?? [];
  const start = useItems(on === 'item' ? [id] : []).get(id)?.clip?.start ?? 0;
  const player = useMoment((moment) => moment.player);
  const now = on === 'item' && player?.id === id ? () => Math.max(0, player.time() - start) : undefined;
  const [open, setOpen] = useState<{ id: number; to: 'edit' | 'reply' } | null>(null);
  const close = () => setOpen(null);
  const depths = new Map<number | null, number>([[null, -1]]);
  for (const comment of comments) depths.set(comment.id, (depths.get(comment.parent) ?? 0) + 1);

  const menu = (comment: Comment): MenuEntry[] => [
    { label: 'Reply', icon: Reply, onAction: () => setOpen({ id: comment.id, to: 'reply' }) },
    { label: 'Change', icon: Pencil, onAction: () => setOpen({ id: comment.id, to: 'edit' }) },
    {
      label: 'Delete',
      detail: 'With its replies',
      icon: Trash2,
      onAction: () => void attempt(call('comments.delete', { id: comment.id })),
    },
  ];

  function entry(comment: Comment) {
    const { author, by, date, text, at, exported } = comment;
    const mode = open?.id === comment.id && open.to;
    if (mode === 'edit') {
      return (
        <CommentForm
          label="Comment"
          action="Change it"
          {...{ comment, now }}
          onSave={(written) =>
            call('comments.edit', { ...written, at: written.at === at ? undefined : written.at, id: comment.id }).then(
              close,
            )
          }
          onCancel={close}
        />
      );
    }
    return (
      <>
        <div className="comment-head">
          <strong className="ellipsis">{by === 'owner' ? 'You' : author}</strong>
          <span className="dim ellipsis">{formatDate(date)}</span>
          {!exported && <Lock size={11} className="dim" role="img" aria-label="Private" />}
          <MenuButton
            iconOnly
            variant="quiet"
            label={`More for the comment “${text.slice(0, 30)}”`}
            items={menu(comment)}
          >
            <Ellipsis size={14} />
          </MenuButton>
        </div>
        <p className="field-fixed">
          {at !== null && (
            <LinkButton
              className="comment-moment"
              aria-label={`Go to ${formatDuration(at)}`}
              onPress={() => showMoment(id, start + at)}
            >
              <Play size={11} />
              {formatDuration(at)}
            </LinkButton>
          )}
          {text}
        </p>
        <FieldList fields={fields} values={comment.fields} />
        {mode === 'reply' && (
          <CommentForm
            label="Write a reply"
            action="Reply"
            now={now}
            onSave={(written) => call('comments.add', { ...written, on, id, parent: comment.id }).then(close)}
            onCancel={close}
          />
        )}
      </>
    );
  }

  return (
    <>
      {comments.length > 0 && (
        <ol className="comments" aria-label="Comments">
          {comments.map((comment) => (
            <li key={comment.id} data-depth={Math.min(depths.get(comment.id) ?? 0, deepestIndent)}>
              {entry(comment)}
            </li>
          ))}
        </ol>
      )}
      <CommentForm
        label="Write a comment"
        action="Add comment"
        now={now}
        onSave={(written) => call('comments.add', { ...written, on, id })}
      />
    </>
  );
}
