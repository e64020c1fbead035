import { type BrowserWindow, ipcMain } from 'electron';
import { z } from 'zod';
import { type CommandName, type Input, isCommandName } from '#shared/commands/index';
import { Refusal, toReply } from '#shared/refusal';
import { type ShellCall, shellCalls } from '#shared/shell';
import { channels } from './channels.ts';
import type { Libraries } from './libraries.ts';
import { pageUrl } from './page.ts';
import { shellHandlers } from './shell-calls.ts';

const isShellCall = (name: unknown): name is ShellCall => typeof name === 'string' && Object.hasOwn(shellCalls, name);

const unknownCall = (name: unknown) => new Refusal('usage', `There is no command “${String(name)}”.`);

/** The main process's end of the `Bridge`. */
export function answerWindow(window: BrowserWindow, libraries: Libraries): void {
  const contents = window.webContents;
  const handlers = shellHandlers(window, libraries);

  function handle(channel: string, answer: (name: unknown, input: unknown) => unknown) {
    ipcMain.handle(channel, ({ sender, senderFrame }, name: unknown, input: unknown) =>
      toReply(() => {
        const isOurPage = sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(pageUrl);
        if (!isOurPage) throw new Refusal('no-permission', 'Only Homereel’s own window can use the library.');
        return answer(name, input);
      }),
    );
  }

  handle(channels.call, (name, input) => {
    // A stream's plan is a command line, which is the shell's business alone.
    if (!isCommandName(name) || name === 'media.stream') throw unknownCall(name);
    // The session checks the input, off the main thread.
    return libraries.call(name, input as Input<CommandName>);
  });

  handle(channels.shell, (name, input) => {
    if (!isShellCall(name)) throw unknownCall(name);
    const parsed = shellCalls[name].safeParse(input);
    if (!parsed.success) throw new Refusal('usage', z.prettifyError(parsed.error));
    return handlers[name](parsed.data as never);
  });
}
