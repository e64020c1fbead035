import { Argument, type Command } from 'commander';
import type { Comment } from '#shared/commands/comments';
import { formatDate } from '#shared/dates/index';
import { count, formatDuration } from '#shared/words';
import { type Plan, itemId, withSwitch } from '../arguments.ts';
import { said } from '../output.ts';
import { time } from '../times.ts';
import { type ValueOptions, withValueOptions, withValues } from '../values.ts';

type Subject = 'item' | 'album';

interface Options extends ValueOptions {
  text?: string;
  parent?: number;
  author?: string;
  date?: string;
  at?: number | 'none';
  exported?: boolean;
}

function withDetails(command: Command): Command {
  command
    .option('--author <name>', 'a guest or anyone else; "" for you')
    .option('--date <date>', 'when it was written')
    .option('--at <time>', 'a moment of the video, such as 1:30, or none', (text) =>
      text === 'none' ? text : time(text),
    );
  return withValueOptions(withSwitch(command, 'exported', 'it shows in exports'));
}

const detailsOf = ({ author, at, ...rest }: Options) => ({
  ...rest,
  author: author === '' ? null : author,
  at: at === 'none' ? null : at,
});

function threads(comments: Comment[]): string[] {
  const indents = new Map<number | null, string>([[null, '']]);
  return comments.flatMap(({ id, parent, author, date, text, at, exported }) => {
    const indent = indents.get(parent) ?? '';
    indents.set(id, `${indent}  `);
    const head = [
      `${id} ${author}`,
      formatDate(date),
      at !== null && `at ${formatDuration(at)}`,
      exported && 'in exports',
    ];
    return [head.filter(Boolean).join(', '), ...text.split('\n')].map((line) => indent + line);
  });
}

export function addComments(program: Command, plan: Plan): void {
  const comment = program.command('comment').description('comment on items and albums');
  const on = (name: string, description: string) =>
    comment
      .command(name)
      .description(description)
      .addArgument(new Argument('<object-type>', 'what is commented on').choices(['item', 'album']))
      .argument('<id>', 'its id', itemId);
  const about = (name: string, description: string) =>
    comment.command(name).description(description).argument('<comment-id>', 'as "comment list" shows it', itemId);

  withDetails(on('add', 'add a comment, which is private unless it is --exported').argument('<text>'))
    .option('--parent <comment-id>', 'the comment that it replies to', itemId)
    .action((type: Subject, id: number, text: string, options: Options) =>
      plan('write', async (call) => {
        const result = await call('comments.add', {
          ...(await withValues(call, 'comment', detailsOf(options))),
          on: type,
          id,
          text,
        });
        return said(result, `Added comment ${result.id}.`);
      }),
    );

  on('list', 'list the comments, each followed by its replies').action((type: Subject, id: number) =>
    plan('read', async (call) => {
      const comments = await call('comments.list', { on: type, id });
      return { json: comments, lines: () => threads(comments) };
    }),
  );

  withDetails(about('edit', 'change a comment').option('--text <text>', 'its new words')).action(
    (id: number, options: Options) =>
      plan('write', async (call) =>
        said(
          await call('comments.edit', { ...(await withValues(call, 'comment', detailsOf(options))), id }),
          'Changed it.',
        ),
      ),
  );

  about('delete', 'delete a comment and its replies').action((id: number) =>
    plan('write', async (call) => {
      const result = await call('comments.delete', { id });
      return said(result, `Deleted ${count(result.deleted, 'comment')}.`);
    }),
  );
}
