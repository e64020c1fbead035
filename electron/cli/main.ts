import { systemCode, toFailure, toReply } from '#shared/refusal';
import { errorLogFile, keepErrors } from '../log/index.ts';
import { exitCodeOf } from './exit-code.ts';
import { printJson, printLines, tell } from './output.ts';
import { run } from './program.ts';

/** Prints what came of the command, and gives the exit code. */
async function main(args: string[]): Promise<number> {
  // Not left to the parser, since its own refusals are JSON too.
  const json = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).includes('--json');
  const reply = await toReply(() => run(args));
  const code = exitCodeOf(reply);
  try {
    for (const note of reply.ok ? (reply.value.notes ?? []) : [reply.error.message]) await tell(note);
    if (!reply.ok && reply.error.code === 'unexpected') await tell(`The details are in ${errorLogFile()}.`);
    if (json) await printJson(reply.ok ? reply.value.json : { error: reply.error });
    else if (reply.ok) await printLines(reply.value.lines());
    return code;
  } catch (error) {
    // A reader such as `head` has had enough.
    if (systemCode(error) === 'EPIPE') return code;
    await tell(`The result could not be written. ${toFailure(error).message}`);
    return 1;
  }
}

keepErrors('command line');
// Each write hears of its own failure; unheard here, it would end the process in the middle of its work.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
void main(process.argv.slice(2)).then((code) => process.exit(code));
