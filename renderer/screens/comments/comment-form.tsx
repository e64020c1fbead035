import { useId, useState } from 'react';
import type { Comment } from '#shared/commands/comments';
import { formatDate } from '#shared/dates/index';
import { formatDuration } from '#shared/words';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Input, Problem, useSubmit } from '../../ui/form.tsx';
import { useCall } from '../../ui/use-call.ts';
import { FieldForm } from '../fields/field-form.tsx';

export interface Written {
  text: string;
  author: string | null;
  date?: string;
  at: number | null;
  exported: boolean;
}

interface CommentFormProps {
  label: string;
  action: string;
  /** The comment that is being changed. */
  comment?: Comment;
  /** How far the viewer is into this video, if it shows it. */
  now?: () => number;
  onSave: (written: Written) => Promise<unknown>;
  onCancel?: () => void;
}

export function CommentForm({ label, action, comment, now, onSave, onCancel }: CommentFormProps) {
  const guestList = useId();
  const guests = useCall('guests.list', {}) ?? [];
  const start = {
    text: comment?.text ?? '',
    author: comment && comment.by !== 'owner' ? comment.author : '',
    date: comment ? formatDate(comment.date) : '',
    at: comment?.at ?? null,
    exported: comment?.exported ?? false,
  };
  const [form, setForm] = useState(start);
  const change = (changes: Partial<typeof form>) => setForm({ ...form, ...changes });
  const { problem, submit } = useSubmit(async () => {
    await onSave({
      ...form,
      author: form.author.trim() || null,
      date: form.date === start.date ? undefined : form.date,
    });
    setForm(start);
  });

  return (
    <form className="comment-form" aria-label={label} onSubmit={submit}>
      <textarea
        className="box"
        aria-label={label}
        placeholder={label}
        autoFocus={onCancel !== undefined}
        value={form.text}
        onChange={(event) => change({ text: event.target.value })}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
          event.preventDefault();
          if (form.text.trim()) submit();
        }}
      />
      {(form.text || onCancel) && (
        <>
          <Input
            label="Who says so"
            placeholder="You"
            list={guestList}
            value={form.author}
            onChange={(author) => change({ author })}
          />
          <datalist id={guestList}>
            {guests.map(({ name, isGroup }) => !isGroup && <option key={name} value={name} />)}
          </datalist>
          {comment && <Input label="When" value={form.date} onChange={(date) => change({ date })} />}
          {comment && <FieldForm on="comment" id={comment.id} />}
          {(now || form.at !== null) && (
            <Checkbox checked={form.at !== null} onChange={(on) => change({ at: on && now ? now() : null })}>
              {form.at === null ? 'About this moment' : `About the moment at ${formatDuration(form.at)}`}
            </Checkbox>
          )}
          <Checkbox checked={form.exported} onChange={(exported) => change({ exported })}>
            Show in exports
          </Checkbox>
          <Problem>{problem}</Problem>
          <div className="dialog-actions">
            {onCancel && <Button onPress={onCancel}>Cancel</Button>}
            <Button type="submit" isDisabled={!form.text.trim()}>
              {action}
            </Button>
          </div>
        </>
      )}
    </form>
  );
}
