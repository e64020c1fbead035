/** What a command has to say. Only one of `json` and `lines` is printed. */
export interface Outcome {
  json: unknown;
  lines: () => string[];
  /** For standard error, whichever is printed. */
  notes?: string[];
  /** The command ran, but something failed or a check found a problem. */
  failed?: boolean;
}

/** Titles and file names come from anywhere, and a terminal obeys the control characters in them. */
export const harmless = (text: string): string =>
  text.replace(/[\t\n\r\u2028\u2029]+/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '�');

/** Every column but the last is padded to its widest cell. */
export function table(rows: string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  return rows.map((row) =>
    row
      .map((cell, at) => (at < row.length - 1 ? cell.padEnd(widths[at] ?? 0) : cell))
      .join('  ')
      .trimEnd(),
  );
}

/** Resolves once the text has left this process, as a pipe takes only so much at a time. */
const write = (stream: NodeJS.WriteStream, text: string): Promise<void> =>
  new Promise((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve())));

/** A message that cannot be shown is no reason to stop the work. */
export const tell = (message: string): Promise<void> => write(process.stderr, `${harmless(message)}\n`).catch(() => {});

// A whole large library in one string would pass the longest that JavaScript allows.
const batch = 1_000;

export async function printJson(value: unknown): Promise<void> {
  if (!Array.isArray(value)) return write(process.stdout, `${JSON.stringify(value ?? null)}\n`);
  for (let at = 0; at < value.length; at += batch) {
    await write(process.stdout, (at === 0 ? '[' : ',') + JSON.stringify(value.slice(at, at + batch)).slice(1, -1));
  }
  await write(process.stdout, value.length === 0 ? '[]\n' : ']\n');
}

export async function printLines(lines: string[]): Promise<void> {
  for (let at = 0; at < lines.length; at += batch) {
    const some = lines.slice(at, at + batch);
    await write(process.stdout, `${some.map(harmless).join('\n')}\n`);
  }
}

/** The outcome of a command that has one sentence to say. */
export const said = (json: unknown, sentence: string): Outcome => ({ json, lines: () => [sentence] });
